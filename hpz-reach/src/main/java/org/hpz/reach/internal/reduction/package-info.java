/**
 * The reductions that come with hpz.
 *
 * <p>May use: nothing.
 */
package org.hpz.reach.internal.reduction;
