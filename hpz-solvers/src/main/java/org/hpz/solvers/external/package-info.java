/**
 * What the native solvers share: finding their library, scaling rows for them, and what becomes of their answers.
 *
 * <p>May use: nothing.
 */
package org.hpz.solvers.external;
