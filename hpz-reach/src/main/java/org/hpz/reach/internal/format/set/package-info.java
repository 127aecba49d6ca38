/**
 * Set files in all their forms, and the references between them.
 *
 * <p>May use: format.document, format.matlab, format.network, format.text, format.value, format.zonoopt, model, sets.
 */
package org.hpz.reach.internal.format.set;
