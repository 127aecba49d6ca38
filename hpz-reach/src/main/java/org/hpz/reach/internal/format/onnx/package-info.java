/**
 * Reads a feed-forward network from an ONNX file, without rounding a weight.
 *
 * <p>May use: format.document, format.text, operator.
 */
package org.hpz.reach.internal.format.onnx;
