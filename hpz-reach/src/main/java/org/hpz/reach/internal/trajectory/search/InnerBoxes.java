package org.hpz.reach.internal.trajectory.search;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Counterexample;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.Hint;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.jspecify.annotations.Nullable;

/**
 * Values that real trajectories take, up to rounding, for each step and state.
 *
 * <p>The same calls give the same boxes. One thread uses an instance at a time; others work on a {@link #fork}.
 * Whatever simulates gives up soon after the budget has ended, and throws an {@link InputException} when a confirmed
 * trajectory has no mode or leaves a domain.
 */
public final class InnerBoxes {
    /** The evaluations of nodes for the first beam. Each further one is four times as large. */
    private static final long SMALLEST_BEAM = 300_000;

    private static final int BEAMS = 4;
    private static final int MIN_EXPLORED = 16;
    private static final int CROSSINGS = 6;

    /** Null if the time ran out while the model was being prepared. */
    private final @Nullable UnrolledModel unrolled;

    private final Budget budget;
    private final Extremes extremes;

    /** Grown when first needed. They depend on the model alone, so all forks share them. */
    private final @Nullable BeamSearch[] beams;

    private int sampled;
    private @Nullable ExtremeSearch extremeSearch;

    /** Starts with empty boxes for the steps from 0 to {@code steps}. */
    public InnerBoxes(Transition transition, int steps, Budget budget) {
        this(transition, steps, budget, false);
    }

    /** Also says whether {@link #witnesses} will be asked for, which takes memory and changes no bound. */
    public InnerBoxes(Transition transition, int steps, Budget budget, boolean keepWitnesses) {
        this.unrolled = Overtime.attempt(
                        budget, () -> Optional.of(UnrolledModel.of(transition, steps)), Optional.<UnrolledModel>empty())
                .orElse(null);
        this.budget = budget;
        this.extremes = new Extremes(
                transition.model().states().size(),
                steps,
                unrolled == null ? 0 : unrolled.space.scenarioSize(),
                keepWitnesses);
        this.beams = new BeamSearch[BEAMS];
    }

    private InnerBoxes(InnerBoxes parent) {
        unrolled = parent.unrolled;
        budget = parent.budget;
        extremes = new Extremes(parent.extremes);
        beams = parent.beams;
        sampled = parent.sampled;
    }

    /** Serves a request as far as the budget allows, unless no point of the sets is known to start from. */
    private void serve(BiConsumer<UnrolledModel, ExtremeSearch> request) {
        if (!budget.isExpired()) {
            attempt(request);
        }
    }

    private void attempt(BiConsumer<UnrolledModel, ExtremeSearch> request) {
        if (unrolled == null || unrolled.centre == null) {
            return;
        }
        if (extremeSearch == null) {
            extremeSearch = new ExtremeSearch(unrolled, unrolled.centre, extremes, budget);
        }
        UnrolledModel model = unrolled;
        ExtremeSearch search = extremeSearch.renewed();
        Overtime.attempt(budget, () -> request.accept(model, search));
    }

    /**
     * Simulates the next trajectories of a fixed sequence: the centre, corners, and random ones. The first call also steers
     * into the modes that these miss, and towards errors of the model.
     */
    public void sample(int count) {
        // The centre is tried even without time, so that a short run has some values.
        attempt((model, search) -> {
            boolean first = sampled == 0;
            for (int i = 0; i < count && (sampled == 0 || !budget.isExpired()); i++) {
                search.sample(sampled++);
            }
            if (first && count > 0) {
                search.searchBoundaries();
            }
        });
    }

    /** Simulates the trajectory nearest to a hint, steered into the hint's modes where it just misses them. */
    public void offer(Hint hint) {
        serve((model, search) -> search.offer(hint));
    }

    /**
     * As {@link #offer}, but also looks near the hint for a trajectory that has no mode, or leaves a domain, when it goes
     * from a step to the next. It returns if it finds none, which proves nothing.
     */
    public void probe(int step, Hint near) {
        serve((model, search) -> {
            if (step < model.steps()) {
                search.probe(step, near);
            }
        });
    }

    /**
     * Pushes one bound outward. The first call climbs from the trajectory that set it. Further calls for the same bound
     * start elsewhere too, more often each time.
     */
    public void improve(int step, int state, boolean upper) {
        serve((model, search) -> {
            boolean branching = model.transition.isBranching();
            int earlier = extremes.countAttempt(extremes.side(step, state, upper));
            // The engine's hints say little about inputs, so with inputs the search is wider from the start.
            int level = branching ? earlier + (model.inputs > 0 ? 1 : -1) : -1;
            // An affine function on a box has no local maximum at which a climb could get stuck.
            boolean concave = model.transition.isAffine() && model.space.isBox();
            int restarts = concave || earlier == 0 ? 0 : 3 << Math.min(earlier, 4);
            int crossings = level >= 0 ? CROSSINGS : branching ? 1 : 0;
            BeamSearch beam = level >= 0 && level < BEAMS ? beam(model, level) : null;
            search.search(step, measure(state, upper), beam, crossings, restarts, earlier);
        });
    }

    /** Pushes one bound outward from a hint. The trajectory that set the bound fills in what the hint leaves open. */
    public void improve(int step, int state, boolean upper, Hint from) {
        serve((model, search) -> search.climb(step, measure(state, upper), from));
    }

    /**
     * Searches all bounds at once with a beam of so many trajectories, and climbs from those that promise most. It finds
     * sequences of modes and inputs that no climb leads to. The cost is that of some tens of trajectories per member.
     */
    public void explore(int population) {
        serve((model, search) -> {
            BeamSearch beam = new BeamSearch(model, population, new Sides(model.states), budget);
            List<List<BeamSearch.Leader>> groups = beam.leaders();
            groups.sort(Comparator.comparingDouble(group -> search.lag(group.get(0))));
            int crossings = model.transition.isBranching() ? CROSSINGS : 0;
            for (int i = 0; i < Math.min(groups.size(), MIN_EXPLORED + population / 4) && !budget.isExpired(); i++) {
                BeamSearch.Leader first = groups.get(i).get(0);
                search.search(first.step(), first.measure(), beam, crossings, 0, population);
            }
        });
    }

    private BeamSearch beam(UnrolledModel model, int level) {
        synchronized (beams) {
            BeamSearch beam = beams[level];
            if (beam == null) {
                int population = BeamSearch.affordable(model, SMALLEST_BEAM << (2 * level));
                beam = new BeamSearch(model, population, new Sides(model.states), budget);
                beams[level] = beam;
            }
            return beam;
        }
    }

    /** Returns the values between the bounds, or the empty interval if no trajectory has reached the step. */
    public Interval range(int step, int state) {
        double lower = lower(step, state);
        double upper = upper(step, state);
        return lower <= upper ? Interval.of(lower, upper) : Interval.EMPTY;
    }

    /** Returns the least value seen, or infinity. */
    public double lower(int step, int state) {
        return 0 - bound(extremes.side(step, state, false));
    }

    /** Returns the greatest value seen, or minus infinity. */
    public double upper(int step, int state) {
        return bound(extremes.side(step, state, true));
    }

    /** Bounds cross when a single value was moved inward by its error; they then meet in the middle. */
    private double bound(int side) {
        double own = extremes.score(side);
        double opposite = extremes.score(side ^ 1);
        return own + opposite < 0 && Double.isFinite(own) ? 0.5 * own - 0.5 * opposite : own;
    }

    /** Returns the largest absolute value that a state was seen to take at any step. */
    public double magnitude(int state) {
        return extremes.magnitude(state);
    }

    /** Returns the modes that a real trajectory was seen to take. */
    public BitSet modesSeen() {
        return (BitSet) extremes.modes().clone();
    }

    /** Returns trajectories that together attain the bounds of the first so many steps; none unless they were kept. */
    public List<Counterexample> witnesses(int count) {
        return unrolled == null ? List.of() : Witnesses.of(unrolled, extremes.witnesses(count));
    }

    /** Returns a copy for another thread. It costs about as much as one trajectory. */
    public InnerBoxes fork() {
        return new InnerBoxes(this);
    }

    /** Takes over what a fork has found. Merging in a fixed order gives the same result on any number of threads. */
    public void merge(InnerBoxes other) {
        extremes.merge(other.extremes);
        sampled = Math.max(sampled, other.sampled);
    }

    private static int measure(int state, boolean upper) {
        return 2 * state + (upper ? 1 : 0);
    }

    /** The lower and the upper side of each state, in turn. */
    private record Sides(int states) implements BeamSearch.Measures {
        @Override
        public int count() {
            return 2 * states;
        }

        @Override
        public double of(int measure, int step, double[] points, int at) {
            return measure % 2 == 1 ? points[at + measure / 2] : -points[at + measure / 2];
        }
    }
}
