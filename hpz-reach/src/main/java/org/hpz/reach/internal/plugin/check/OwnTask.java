package org.hpz.reach.internal.plugin.check;

import org.hpz.reach.spi.ReachTask;

/** What the built-in engines know of a task beyond its public face. */
public interface OwnTask extends ReachTask {
    /** Returns whether the solver, the enclosure and the reduction are all the default ones, which an engine's tuning may assume. */
    boolean hasDefaultPlugins();
}
