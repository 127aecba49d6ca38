/**
 * Affine differential equations through the matrix exponential, which wraps nothing.
 *
 * <p>May use: model.
 */
package org.hpz.reach.internal.flow.affine;
