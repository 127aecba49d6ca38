/**
 * Hybrid zonotopes in the JSON of ZonoOpt.
 *
 * <p>May use: format.document, format.text, format.value, model.
 */
package org.hpz.reach.internal.format.zonoopt;
