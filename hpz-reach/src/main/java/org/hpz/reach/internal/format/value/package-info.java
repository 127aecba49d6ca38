/**
 * Expressions, constants, ranges and matrices in a document, and the tuple that the matrices of any kind of set file
 * make up.
 *
 * <p>May use: format.document, model.
 */
package org.hpz.reach.internal.format.value;
