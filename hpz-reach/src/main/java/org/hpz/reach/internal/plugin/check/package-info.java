/**
 * The wrappers behind {@code --check-plugins}. Each samples the calls of one plug-in, and tells of a point that an answer is
 * proved to have lost. None changes an answer.
 *
 * <p>May use: model, trajectory.region, trajectory.replay, trajectory.simulate.
 */
package org.hpz.reach.internal.plugin.check;
