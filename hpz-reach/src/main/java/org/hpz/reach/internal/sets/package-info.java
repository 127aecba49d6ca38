/**
 * Sets as they are written in files: building them, answering questions about their real images, and writing their
 * tuples.
 *
 * <p>May use: enclosure, format.text, model, reduction.
 */
package org.hpz.reach.internal.sets;
