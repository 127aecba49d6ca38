/**
 * The work behind the methods of {@link org.hpz.core.Hpz}: constructors, exact operations on sparse drafts of parts,
 * the tuple, and the questions that go to a solver.
 *
 * <p>May use: lp, number, time.
 */
package org.hpz.core.internal.algebra;
