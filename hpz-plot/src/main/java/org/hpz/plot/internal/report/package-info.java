/**
 * Puts figures and tables on HTML pages, and writes a figure or a page to its file.
 *
 * <p>May use: canvas, figure.
 */
package org.hpz.plot.internal.report;
