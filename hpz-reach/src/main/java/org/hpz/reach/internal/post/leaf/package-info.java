/**
 * A leaf of a reachable set, and the operations on it. Only these call the solver, the enclosure and the reduction about
 * a leaf.
 *
 * <p>May use: trajectory, work.
 */
package org.hpz.reach.internal.post.leaf;
