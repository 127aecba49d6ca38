package org.hpz.reach.internal.engine;

import org.hpz.core.spi.Budget;
import org.hpz.reach.Progress;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.plugin.Plugins;

/**
 * What an engine is asked to work on, and with what means.
 *
 * @param budget expires at the timeout, or when the run is cancelled
 * @param keepSets whether each step's set is wanted beside its box
 */
public record Job(
        Transition transition,
        Plugins plugins,
        double tolerance,
        Budget budget,
        int threads,
        boolean keepSets,
        Progress progress) {
    public ModelData model() {
        return transition.model();
    }
}
