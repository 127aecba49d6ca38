/**
 * The command that runs benchmarks, with its tables and charts.
 *
 * <p>May use: option, terminal.
 */
package org.hpz.cli.bench;
