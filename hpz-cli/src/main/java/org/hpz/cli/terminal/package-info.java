/**
 * What every command has of its process: output, messages, the clock, Ctrl-C and the exit code.
 *
 * <p>May use: nothing.
 */
package org.hpz.cli.terminal;
