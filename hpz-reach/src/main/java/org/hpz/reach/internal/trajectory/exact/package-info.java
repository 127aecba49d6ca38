/**
 * Rigorous arithmetic at one point: fractions and multiples of pi while these stay short, and balls from then on.
 *
 * <p>May use: format.text.
 */
package org.hpz.reach.internal.trajectory.exact;
