/**
 * Finds, creates and wires the plug-ins of a pipeline, measures their calls, and names the one at fault.
 *
 * <p>May use: format.document, format.text, plugin.check, post.leaf.
 */
package org.hpz.reach.internal.plugin;
