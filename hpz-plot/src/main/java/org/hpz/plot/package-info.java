/**
 * Draws sets, results and trajectories to SVG, PNG or HTML; see {@link org.hpz.plot.Plot}.
 *
 * <p>May use: figure, geometry, report.
 */
package org.hpz.plot;
