/**
 * The hpz program: its entry, the choice of a command, and the commands about the program itself.
 *
 * <p>May use: bench, model, option, plot, set, sweep, terminal.
 */
package org.hpz.cli;
