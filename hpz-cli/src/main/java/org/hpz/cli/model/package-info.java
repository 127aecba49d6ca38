/**
 * The commands about a model, with their tables: reach, verify, estimate, safe-set and simulate.
 *
 * <p>May use: option, terminal.
 */
package org.hpz.cli.model;
