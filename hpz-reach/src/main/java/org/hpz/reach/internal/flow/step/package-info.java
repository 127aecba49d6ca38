/**
 * One validated inner step of a leaf under a smooth field: the box that holds its solutions, and their series in time.
 *
 * <p>May use: flow.term, enclosure, post.leaf.
 */
package org.hpz.reach.internal.flow.step;
