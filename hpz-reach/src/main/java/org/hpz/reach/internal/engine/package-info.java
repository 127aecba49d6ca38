/**
 * What all engines work with: a job, the workspace of its bounds, runs that observe leaves step by step, and the scheduler
 * that shares work out among strategies.
 *
 * <p>May use: bounds, flow, flow.step, model, monitor, plugin, plugin.check, post, post.branch, post.cells, post.leaf, trajectory,
 * trajectory.search, work.
 */
package org.hpz.reach.internal.engine;
