/**
 * The solvers that leave the linear programs of the rigorous search to ojAlgo or Commons Math, and check their answers.
 *
 * <p>May use: nothing.
 */
package org.hpz.solvers.library;
