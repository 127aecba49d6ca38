/**
 * Divides a leaf by the signs of a program's slots, which is how guards, choices and kinks are all handled.
 *
 * <p>May use: enclosure, model, post.leaf.
 */
package org.hpz.reach.internal.post.branch;
