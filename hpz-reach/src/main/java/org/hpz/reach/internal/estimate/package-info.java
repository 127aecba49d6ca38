/**
 * Estimates states from measurements: the engine's step, then the intersection with what was read, then a reduction of constraints.
 *
 * <p>May use: model, post, post.branch, post.leaf, work.
 */
package org.hpz.reach.internal.estimate;
