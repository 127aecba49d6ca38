/**
 * Offers hpz-core's own rigorous solver.
 *
 * <p>May use: nothing.
 */
package org.hpz.solvers.builtin;
