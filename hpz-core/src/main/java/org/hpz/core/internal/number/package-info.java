/**
 * Directed rounding, exact fractions, real constants, and the ranges of the elementary functions.
 *
 * <p>May use: nothing.
 */
package org.hpz.core.internal.number;
