/**
 * Reads a feed-forward network from an ONNX file, without rounding a weight.
 *
 * <p>May use: operator.
 */
package org.hpz.reach.internal.format.onnx;
