/**
 * Asks the questions of a model as it was written: it lowers the model's outputs, delays and assumption for the engines, and
 * takes the added states out of their answers. A backward question is lowered to forward ones.
 *
 * <p>May use: bounds, engine, model, monitor, question, question.safeset, question.verify, sets.
 */
package org.hpz.reach.internal.written;
