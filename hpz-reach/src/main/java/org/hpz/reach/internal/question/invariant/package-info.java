/**
 * Proofs for all time, by trapping regions: boxes or cells that some steps map into themselves.
 *
 * <p>May use: engine, model, monitor, post, post.leaf, question, trajectory.search, work.
 */
package org.hpz.reach.internal.question.invariant;
