package org.hpz.reach.internal.trajectory.search;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.hpz.core.InputException;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Counterexample;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.monitor.Monitor;
import org.hpz.reach.internal.trajectory.Hint;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a trajectory that breaks a property, and returns only those that rigorous arithmetic has confirmed.
 *
 * <p>A window that ends {@code forever} is searched up to the model's last step. One thread uses an instance at a time.
 * Every method gives up soon after the budget has ended, and throws an {@link InputException} when a confirmed trajectory
 * has no mode or leaves a domain.
 */
public final class Falsifier {
    private final Transition transition;
    private final Monitor monitor;
    private final Budget budget;

    /** Made at the first request, since that takes time too. */
    private @Nullable CounterexampleSearch search;

    /** What a search has found, and its nominal work. */
    public record Outcome(Optional<Counterexample> counterexample, long work) {}

    public Falsifier(Transition transition, Property property, Budget budget) {
        this.transition = transition;
        this.monitor = Monitor.of(property);
        this.budget = budget;
    }

    /** Simulates the next trajectories of a fixed sequence, and searches on from those that come nearest. */
    public Optional<Counterexample> sample(int count) {
        return serve(ready -> ready.sample(count));
    }

    /**
     * Grows a beam, and climbs and mutates from the members that come nearest. It finds sequences of modes and inputs
     * that no climb leads to. It takes about so much nominal work, unless it succeeds sooner.
     */
    public Outcome explore(long work, long seed) {
        long before = work();
        Optional<Counterexample> found = serve(ready -> ready.explore(work, new SplittableRandom(seed)));
        return new Outcome(found, work() - before);
    }

    /** Returns the nominal work of all requests. */
    public long work() {
        return search == null ? 0 : search.work();
    }

    /** Returns the least margin that a trajectory has kept, in floating point. It is infinite before the first. */
    public double leastMargin() {
        return search == null ? Double.POSITIVE_INFINITY : -search.highest();
    }

    /** Moves a hint along the gradient towards breaking the property at a step. */
    public Optional<Counterexample> search(int step, Hint from) {
        return serve(ready -> ready.search(step, from));
    }

    /** Replays the trajectory nearest to a hint rigorously, without searching. */
    public Optional<Counterexample> confirm(Hint hint) {
        return serve(ready -> ready.confirm(hint));
    }

    private Optional<Counterexample> serve(Function<CounterexampleSearch, Optional<Counterexample>> request) {
        return budget.isExpired()
                ? Optional.empty()
                : Overtime.attempt(budget, () -> request.apply(prepared()), Optional.empty());
    }

    private CounterexampleSearch prepared() {
        if (search == null) {
            int last = monitor.lastStep() != Property.FOREVER
                    ? monitor.lastStep()
                    : Math.max(monitor.firstStep(), transition.model().steps());
            search = new CounterexampleSearch(UnrolledModel.of(transition, last), monitor, budget);
        }
        return search;
    }
}
