/**
 * The suites of models and of sets, the runs that measure them, and the files of their reports. It is exported to the
 * command alone.
 *
 * <p>May use: nothing.
 */
package org.hpz.benchmarks;
