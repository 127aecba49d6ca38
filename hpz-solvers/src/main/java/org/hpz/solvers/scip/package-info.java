/**
 * The solver that hands whole problems to SCIP, through JNA.
 *
 * <p>May use: nothing.
 */
package org.hpz.solvers.scip;
