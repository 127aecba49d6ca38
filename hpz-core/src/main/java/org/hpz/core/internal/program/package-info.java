/**
 * Expressions and conditions compiled into a flat list of nodes, and its evaluation under what a branch assumes.
 *
 * <p>May use: number, time.
 */
package org.hpz.core.internal.program;
