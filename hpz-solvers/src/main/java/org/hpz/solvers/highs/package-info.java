/**
 * The solver that hands mixed-integer linear problems to HiGHS, through JNA.
 *
 * <p>May use: external.
 */
package org.hpz.solvers.highs;
