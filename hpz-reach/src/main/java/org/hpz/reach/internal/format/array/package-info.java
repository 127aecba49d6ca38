/**
 * Files that hold one matrix: CSV, and NumPy's .npy.
 *
 * <p>May use: format.document, format.value.
 */
package org.hpz.reach.internal.format.array;
