/**
 * What a set's shape is asked beyond its bounds: differences, containment, volume, the nearest point and uniform samples.
 *
 * <p>May use: algebra, number, polyhedra, time.
 */
package org.hpz.core.internal.geometry;
