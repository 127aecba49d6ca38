/**
 * Proofs that a plug-in's answer has lost a point. The contract tests and the checks of a run both rest on them. Floating
 * point and the branch and bound suggest where to look; exact or outward-rounded arithmetic decides.
 *
 * <p>May use: lp, number, search, time.
 */
package org.hpz.core.internal.audit;
