/**
 * Asks the questions of a model as it was written: it lowers the model's outputs, delays and assumption for the engines, and
 * takes the added states out of their answers.
 *
 * <p>May use: bounds, engine, model, monitor, question, question.safeset, question.verify.
 */
package org.hpz.reach.internal.written;
