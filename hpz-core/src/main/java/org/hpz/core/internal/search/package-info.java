/**
 * The branch and bound behind every solver.
 *
 * <p>{@link org.hpz.core.internal.search.BranchAndBound} searches the parts of a set. A part is split into independent
 * problems, each with its own tree of boxes. At a box, contraction and a linear relaxation try to discard it, and a local
 * search tries to find a witness in it. Only contraction and the check of multipliers need to be rigorous.
 *
 * <p>May use: lp, number, support.
 */
package org.hpz.core.internal.search;
