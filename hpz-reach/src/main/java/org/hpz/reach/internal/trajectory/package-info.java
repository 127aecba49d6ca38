/**
 * Single trajectories, as opposed to sets of them. The subpackages simulate, search and replay them; this package holds
 * the {@link org.hpz.reach.internal.trajectory.Hint} by which the set side points at one, and the means to end their
 * work on time.
 *
 * <p>May use: nothing.
 */
package org.hpz.reach.internal.trajectory;
