/**
 * Result files: their JSON, read and written, and their tables as CSV.
 *
 * <p>May use: format.document, format.set, format.text, format.value, model, sets.
 */
package org.hpz.reach.internal.format.result;
