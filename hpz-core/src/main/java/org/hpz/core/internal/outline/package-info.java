/**
 * Covers a large union, within a box, by few polytopes that share their normals. That takes one number for each facet.
 *
 * <p>May use: lp, number, reduction, search, support.
 */
package org.hpz.core.internal.outline;
