/**
 * The command that draws whatever a file holds.
 *
 * <p>May use: option, terminal.
 */
package org.hpz.cli.plot;
