/**
 * Writes text: JSON, CSV and decimals that stay bounds, and files that are written whole or not at all.
 *
 * <p>May use: nothing.
 */
package org.hpz.reach.internal.format.text;
