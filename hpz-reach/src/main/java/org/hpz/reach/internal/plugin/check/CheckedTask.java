package org.hpz.reach.internal.plugin.check;

import java.util.List;
import java.util.function.Consumer;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.internal.audit.Exclusion;
import org.hpz.core.internal.audit.Span;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Reduction;
import org.hpz.reach.Model;
import org.hpz.reach.Post;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.spi.ReachTask;
import org.jspecify.annotations.Nullable;

/** Looks for the states of real trajectories in the sets that an engine reports. */
public final class CheckedTask implements OwnTask {
    /** About so many parts lie near enough to a state that their ranges do not rule them out. */
    private static final int NEAR_PARTS = 4;

    private final ReachTask task;
    private final Consumer<String> fault;
    private final CallSampler reports = new CallSampler();
    private @Nullable ProvedStates states;

    /** Takes who hears what a reported set has lost. */
    public CheckedTask(ReachTask task, Consumer<String> fault) {
        this.task = task;
        this.fault = fault;
    }

    /** Returns a task without its check, if it has one. */
    public static ReachTask unchecked(ReachTask task) {
        return task instanceof CheckedTask checked ? checked.task : task;
    }

    @Override
    public boolean report(int k, Hpz set) {
        ModelData model = ModelData.of(task.model());
        // The task refuses a set that does not fit.
        if (set.dimension() == model.carried()
                && reports.next(Math.min(NEAR_PARTS, set.parts().size()) * CallSampler.size(set))
                        .isPresent()) {
            if (states == null) {
                states = new ProvedStates(model, task.budget());
            }
            for (List<Interval> state : states.at(k)) {
                if (!task.budget().isExpired() && Exclusion.misses(set, Span.ofBox(state))) {
                    fault.accept("the set reported for step " + k + " misses the point "
                            + state.stream().map(Interval::midpoint).toList() + ", which a trajectory reaches");
                }
            }
        }
        return task.report(k, set);
    }

    @Override
    public Model model() {
        return task.model();
    }

    @Override
    public Budget budget() {
        return task.budget();
    }

    @Override
    public Post post() {
        return task.post();
    }

    @Override
    public EmptinessSolver solver() {
        return task.solver();
    }

    @Override
    public boolean hasDefaultPlugins() {
        return task instanceof OwnTask own && own.hasDefaultPlugins();
    }

    @Override
    public Reduction reduction() {
        return task.reduction();
    }

    @Override
    public boolean isDone() {
        return task.isDone();
    }
}
