/**
 * The time limit of a thread, for long loops that have no looser answer to fall back on.
 *
 * <p>May use: nothing.
 */
package org.hpz.core.internal.time;
