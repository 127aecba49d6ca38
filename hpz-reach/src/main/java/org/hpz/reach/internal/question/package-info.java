/**
 * What the questions share: an engine's bounds over finitely many steps, turned into results, verdicts and explanations.
 *
 * <p>May use: bounds, enclosure, engine, flow, format.text, model, monitor, post, post.branch, post.leaf,
 * trajectory.search, trajectory.simulate.
 */
package org.hpz.reach.internal.question;
