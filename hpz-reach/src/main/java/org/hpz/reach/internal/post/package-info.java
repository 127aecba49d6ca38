/**
 * The post operator: the successors of a leaf under the transition, and conditions read on leaves. Every engine and every
 * question takes its steps here.
 *
 * <p>May use: flow, flow.step, model, post.branch, post.leaf.
 */
package org.hpz.reach.internal.post;
