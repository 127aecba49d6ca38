/**
 * The commands about one set.
 *
 * <p>May use: option, terminal.
 */
package org.hpz.cli.set;
