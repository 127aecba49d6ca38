/**
 * The command that verifies one model for many values: on a grid, or by bisection.
 *
 * <p>May use: option, terminal.
 */
package org.hpz.cli.sweep;
