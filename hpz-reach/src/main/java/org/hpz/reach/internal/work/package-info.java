/**
 * What a run may use up, and how it stops: threads, memory and time.
 *
 * <p>May use: nothing.
 */
package org.hpz.reach.internal.work;
