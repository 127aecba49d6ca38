/**
 * A model as it was read, and its {@link org.hpz.reach.internal.model.Transition}: the one description of a step, which
 * points and sets read in their own arithmetic.
 *
 * <p>May use: nothing.
 */
package org.hpz.reach.internal.model;
