/**
 * Translates a file in Sapo's input language, SIL, into the document of a model.
 *
 * <p>May use: format.document, format.text.
 */
package org.hpz.reach.internal.format.sapo;
