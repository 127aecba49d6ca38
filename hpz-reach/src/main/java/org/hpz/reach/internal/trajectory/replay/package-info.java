/**
 * Follows exactly given trajectories in rigorous arithmetic, and so confirms counterexamples and errors of a model.
 *
 * <p>May use: flow, flow.affine, format.text, model, monitor, trajectory.exact, trajectory.region.
 */
package org.hpz.reach.internal.trajectory.replay;
