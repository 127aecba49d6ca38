/**
 * What the command, the plots and the benchmarks need of this module beyond its API, task by task. It is exported to
 * them alone, may change in any version, and names no internal type in a signature.
 *
 * <p>May use: bounds, enclosure, format.document, format.model, format.problem, format.result, format.set, format.text,
 * format.zonoopt, model, monitor, plugin, post.leaf, sets, trajectory.replay, trajectory.simulate.
 */
package org.hpz.reach.tooling;
