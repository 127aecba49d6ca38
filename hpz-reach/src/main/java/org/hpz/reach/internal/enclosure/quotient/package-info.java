/**
 * Encloses quotients whose numerator and divisor shrink together, which no arithmetic does that sees the two apart: shares,
 * vectors over their norm, and removable poles such as that of sin(x)/x.
 *
 * <p>May use: nothing.
 */
package org.hpz.reach.internal.enclosure.quotient;
