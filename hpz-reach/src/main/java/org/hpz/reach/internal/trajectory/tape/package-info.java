/**
 * A compiled program in plain floating point: its values, its gradients by a reverse pass, and estimates of its
 * rounding errors.
 *
 * <p>May use: nothing.
 */
package org.hpz.reach.internal.trajectory.tape;
