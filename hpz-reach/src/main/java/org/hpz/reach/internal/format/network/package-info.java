/**
 * Reads a network from a file of any kind.
 *
 * <p>May use: format.document, format.matlab, format.onnx, format.text, operator.
 */
package org.hpz.reach.internal.format.network;
