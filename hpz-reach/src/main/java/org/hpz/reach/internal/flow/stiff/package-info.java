/**
 * Long inner steps under a stiff field that is nearly linear, once its fast modes have died down.
 *
 * <p>May use: flow.step, flow.term, post.leaf.
 */
package org.hpz.reach.internal.flow.stiff;
