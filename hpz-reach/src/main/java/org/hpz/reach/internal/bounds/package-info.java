/**
 * What is known of each step: the one store of outer and inner bounds, and the goal that they are measured against.
 *
 * <p>May use: model, monitor, trajectory.search.
 */
package org.hpz.reach.internal.bounds;
