/**
 * The switches of a flow. Guards, choices and kinks are all signs of terms, and their signs on a leaf tell which smooth field its
 * solutions follow, or which jump they take.
 *
 * <p>May use: flow.step, flow.term, model, post.leaf.
 */
package org.hpz.reach.internal.flow.regime;
