/**
 * Expressions and conditions, the maps that are compiled from them, and the arithmetics in which a map or a network is
 * evaluated.
 */
package org.hpz.core.expr;
