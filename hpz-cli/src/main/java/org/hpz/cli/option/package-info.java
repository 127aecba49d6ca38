/**
 * The options that several commands share.
 *
 * <p>May use: terminal.
 */
package org.hpz.cli.option;
