/**
 * Lays out a figure with its panels, axes and legend, and draws it as SVG or PNG. It knows nothing of sets or models.
 *
 * <p>May use: nothing.
 */
package org.hpz.plot.internal.canvas;
