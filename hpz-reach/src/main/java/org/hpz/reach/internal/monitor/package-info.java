/**
 * What is asked of a trajectory: the {@link org.hpz.reach.internal.monitor.Monitor} of a property, and its product with
 * a model.
 *
 * <p>May use: model.
 */
package org.hpz.reach.internal.monitor;
