/**
 * Polyhedra and their unions in exact fractions: vertices, facets, differences and volumes. The work can grow exponentially
 * with the dimension, and ends with a {@link org.hpz.core.TooLargeException} at fixed limits.
 *
 * <p>May use: number, time.
 */
package org.hpz.core.internal.polyhedra;
