/**
 * Proofs for all time, by trapping regions: boxes, cells or levels that some steps map into themselves.
 *
 * <p>May use: conservation, engine, model, monitor, post, post.leaf, question, trajectory.search, work.
 */
package org.hpz.reach.internal.question.invariant;
