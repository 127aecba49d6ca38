/**
 * Expressions without switches, their derivatives, and the Taylor series in time of the vector fields that they form.
 *
 * <p>May use: enclosure.
 */
package org.hpz.reach.internal.flow.term;
