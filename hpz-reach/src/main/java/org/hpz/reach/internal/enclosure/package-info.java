/**
 * The built-in enclosures, with the arithmetic of truncated polynomials and its pass through a network.
 *
 * <p>May use: enclosure.quotient.
 */
package org.hpz.reach.internal.enclosure;
