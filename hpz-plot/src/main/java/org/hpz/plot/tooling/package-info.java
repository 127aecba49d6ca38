/**
 * What the command needs of this module beyond its API: runs for the sake of a picture, and the charts of a benchmark.
 * It is exported to the command alone, and may change in any version.
 *
 * <p>May use: canvas, figure, report.
 */
package org.hpz.plot.tooling;
