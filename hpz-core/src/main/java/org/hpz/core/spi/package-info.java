/**
 * The interfaces of the plug-ins: solvers, enclosures and reductions, with their providers, budgets and answers.
 */
package org.hpz.core.spi;
