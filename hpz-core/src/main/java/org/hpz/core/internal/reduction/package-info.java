/**
 * The ways to cover many parts by few, or by cells, that every {@link org.hpz.core.spi.Reduction} inherits.
 *
 * <p>May use: lp, number, support.
 */
package org.hpz.core.internal.reduction;
