/**
 * The tuple of a set as the variables of a MATLAB file, under our names, zonoLAB's or CORA's.
 *
 * <p>May use: format.document, format.value, model, operator.
 */
package org.hpz.reach.internal.format.matlab;
