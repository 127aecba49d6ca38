/**
 * Linear programs over a box in floating point, and the rigorous check of their multipliers.
 *
 * <p>May use: number.
 */
package org.hpz.core.internal.lp;
