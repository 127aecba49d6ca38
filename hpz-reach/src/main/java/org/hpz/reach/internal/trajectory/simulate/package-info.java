/**
 * Trajectories in plain floating point: the choices that make one, its rollout, and the way from there to an exact
 * trace.
 *
 * <p>May use: format.text, model, trajectory, trajectory.exact, trajectory.integrate, trajectory.region, trajectory.replay, trajectory.tape.
 */
package org.hpz.reach.internal.trajectory.simulate;
