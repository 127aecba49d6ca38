/**
 * YAML and JSON as a tree whose nodes know their file and line, and the limits on what a file may ask for.
 *
 * <p>May use: format.text.
 */
package org.hpz.reach.internal.format.document;
