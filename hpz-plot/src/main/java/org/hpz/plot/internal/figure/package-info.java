/**
 * The kinds of plot. Each turns a set, a safe set or the steps of a run into a figure.
 *
 * <p>May use: canvas, geometry.
 */
package org.hpz.plot.internal.figure;
