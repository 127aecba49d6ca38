/**
 * Taylor models, which are rows on a complete head: moving them to a smaller box, and bounding them under constraints
 * without a search.
 *
 * <p>May use: lp, number, time.
 */
package org.hpz.core.internal.support;
