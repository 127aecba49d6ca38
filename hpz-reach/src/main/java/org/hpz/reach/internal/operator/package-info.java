/**
 * The functions of a model that bring their own enclosures and forks: lookup tables and networks.
 *
 * <p>May use: enclosure.
 */
package org.hpz.reach.internal.operator;
