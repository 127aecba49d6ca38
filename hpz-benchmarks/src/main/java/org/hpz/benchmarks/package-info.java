/**
 * The suite of models, the runner that measures them, and the files of its reports. It is exported to the command
 * alone.
 *
 * <p>May use: nothing.
 */
package org.hpz.benchmarks;
