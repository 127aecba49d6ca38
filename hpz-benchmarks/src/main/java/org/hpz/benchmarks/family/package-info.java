/**
 * Families of sets that grow with a size. They write set files, and work out their answers without the set library.
 *
 * <p>May use: nothing.
 */
package org.hpz.benchmarks.family;
