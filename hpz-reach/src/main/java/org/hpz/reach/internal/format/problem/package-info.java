/**
 * A question about a set as an optimization problem, in the files that other solvers read.
 *
 * <p>May use: nothing.
 */
package org.hpz.reach.internal.format.problem;
