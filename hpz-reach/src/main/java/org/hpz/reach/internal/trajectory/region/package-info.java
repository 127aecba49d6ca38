/**
 * Initial sets and input sets as images of bounded coordinates that a search can move, and the rounding of such
 * coordinates to exact points that are proved to lie in the set.
 *
 * <p>May use: format.text, model, sets, trajectory, trajectory.exact, trajectory.tape.
 */
package org.hpz.reach.internal.trajectory.region;
