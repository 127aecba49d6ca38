/**
 * The set {@link org.hpz.core.Hpz} with its operations and questions, and the intervals and polynomials that it is made
 * of. Every result holds the real one, rounding included.
 */
package org.hpz.core;
