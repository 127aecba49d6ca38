/**
 * Models: from a document to its names, modes, flows, sets and properties.
 *
 * <p>May use: format.array, format.document, format.matlab, format.network, format.sapo, format.set, format.text,
 * format.value, model, operator, sets.
 */
package org.hpz.reach.internal.format.model;
