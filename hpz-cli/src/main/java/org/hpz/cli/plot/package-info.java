/**
 * The command that draws whatever a file holds.
 *
 * <p>May use: model, option, terminal.
 */
package org.hpz.cli.plot;
