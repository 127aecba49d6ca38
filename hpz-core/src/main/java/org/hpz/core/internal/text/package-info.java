/**
 * Reads expressions and conditions from text, and words the messages about mistakes in them.
 *
 * <p>May use: number, program, time.
 */
package org.hpz.core.internal.text;
