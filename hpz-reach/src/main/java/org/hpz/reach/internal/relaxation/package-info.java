/**
 * The step read as a convex relaxation. Each curve, product, kink and jump is held in the convex hull of its graph over the
 * range of its arguments, and a backward pass gives an affine bound of any weighted sum of results.
 *
 * <p>May use: enclosure, model.
 */
package org.hpz.reach.internal.relaxation;
