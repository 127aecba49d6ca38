/**
 * Finds the outlines of sets, and the regions of conditions, in a plane and to within a pixel.
 *
 * <p>May use: nothing.
 */
package org.hpz.plot.internal.geometry;
