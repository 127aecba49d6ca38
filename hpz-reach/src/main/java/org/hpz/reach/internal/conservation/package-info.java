/**
 * Regions that no step leaves, from linear and quadratic quantities that are conserved or do not grow. The step is expanded in exact
 * fractions, since rounding would make any such quantity seem to drift.
 *
 * <p>May use: enclosure, model, post.leaf.
 */
package org.hpz.reach.internal.conservation;
