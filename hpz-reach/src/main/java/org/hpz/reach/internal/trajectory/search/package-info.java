/**
 * Searches for extreme trajectories and for counterexamples. The engines call
 * {@link org.hpz.reach.internal.trajectory.search.InnerBoxes} and
 * {@link org.hpz.reach.internal.trajectory.search.Falsifier}.
 *
 * <p>May use: model, monitor, trajectory, trajectory.integrate, trajectory.region, trajectory.replay, trajectory.simulate, trajectory.tape, work.
 */
package org.hpz.reach.internal.trajectory.search;
