/**
 * Solves a model in continuous time in plain floating point, one span at a time: with control of the step size, dense output,
 * events, jumps, sliding and gradients. It guides searches and proves nothing.
 *
 * <p>May use: model, trajectory, trajectory.tape.
 */
package org.hpz.reach.internal.trajectory.integrate;
