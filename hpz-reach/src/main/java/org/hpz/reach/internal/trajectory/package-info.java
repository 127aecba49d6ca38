/**
 * Single trajectories, as opposed to sets of them. The subpackages simulate, search and replay them; this package holds
 * only the {@link org.hpz.reach.internal.trajectory.Hint} by which the set side points at one.
 *
 * <p>May use: nothing.
 */
package org.hpz.reach.internal.trajectory;
