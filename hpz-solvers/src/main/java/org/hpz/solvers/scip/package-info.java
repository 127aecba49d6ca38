/**
 * The solver that hands whole problems to SCIP, through JNA.
 *
 * <p>May use: external.
 */
package org.hpz.solvers.scip;
