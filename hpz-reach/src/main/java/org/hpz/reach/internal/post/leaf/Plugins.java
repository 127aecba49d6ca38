package org.hpz.reach.internal.post.leaf;

import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.Reduction;

/**
 * The plug-ins of one run. Any thread may call each of them.
 *
 * @param solver hands each call to the calling thread's own solver
 * @param standard whether all three are the defaults, so that no experiment depends on their doing all the work
 */
public record Plugins(EmptinessSolver solver, Enclosure enclosure, Reduction reduction, boolean standard) {}
