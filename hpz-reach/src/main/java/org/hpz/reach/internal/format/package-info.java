/**
 * Reading and writing files, with one subpackage for each kind of file, and some for what the kinds share.
 *
 * <p>May use: nothing.
 */
package org.hpz.reach.internal.format;
