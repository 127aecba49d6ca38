package org.hpz.reach.internal.trajectory.search;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.Hint;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.jspecify.annotations.Nullable;

/**
 * Values that real trajectories take, up to rounding, for each step and state.
 *
 * <p>The same calls give the same boxes. One thread uses an instance at a time; others work on a {@link #fork}. Whatever
 * simulates throws an {@link InputException} when a confirmed trajectory has no mode or leaves a domain.
 */
public final class InnerBoxes {
    /** The evaluations of nodes for the first beam. Each further one is four times as large. */
    private static final long SMALLEST_BEAM = 300_000;

    private static final int BEAMS = 4;
    private static final int MIN_EXPLORED = 16;
    private static final int CROSSINGS = 6;

    private final UnrolledModel unrolled;
    private final Budget budget;
    private final Extremes extremes;

    /** Grown when first needed. They depend on the model alone, so all forks share them. */
    private final @Nullable BeamSearch[] beams;

    private int sampled;
    private @Nullable ExtremeSearch extremeSearch;

    /** Starts with empty boxes for the steps from 0 to {@code steps}. */
    public InnerBoxes(Transition transition, int steps, Budget budget) {
        this.unrolled = UnrolledModel.shared(transition, steps);
        this.budget = budget;
        this.extremes = new Extremes(unrolled);
        this.beams = new BeamSearch[BEAMS];
    }

    private InnerBoxes(InnerBoxes parent) {
        unrolled = parent.unrolled;
        budget = parent.budget;
        extremes = new Extremes(parent.extremes);
        beams = parent.beams;
        sampled = parent.sampled;
    }

    /** Returns the means to search, or null if no point of the sets is known to start from. */
    private @Nullable ExtremeSearch extremeSearch() {
        if (extremeSearch == null && unrolled.centre != null) {
            extremeSearch = new ExtremeSearch(unrolled, unrolled.centre, extremes, budget);
        }
        return extremeSearch == null ? null : extremeSearch.renewed();
    }

    /**
     * Simulates the next trajectories of a fixed sequence: the centre, corners, and random ones. The first call also steers
     * into the modes that these miss, and towards errors of the model.
     */
    public void sample(int count) {
        ExtremeSearch search = extremeSearch();
        boolean first = sampled == 0;
        for (int i = 0; search != null && i < count && (sampled == 0 || !budget.isExpired()); i++) {
            search.sample(sampled++);
        }
        if (search != null && first && count > 0) {
            search.searchBoundaries();
        }
    }

    /** Simulates the trajectory nearest to a hint, steered into the hint's modes where it just misses them. */
    public void offer(Hint hint) {
        ExtremeSearch search = extremeSearch();
        if (search != null) {
            search.offer(hint);
        }
    }

    /**
     * As {@link #offer}, but also looks near the hint for a trajectory that has no mode, or leaves a domain, when it goes
     * from a step to the next. It returns if it finds none, which proves nothing.
     */
    public void probe(int step, Hint near) {
        ExtremeSearch search = extremeSearch();
        if (search != null && step < unrolled.steps()) {
            search.probe(step, near);
        }
    }

    /**
     * Pushes one bound outward. The first call climbs from the trajectory that set it. Further calls for the same bound
     * start elsewhere too, more often each time.
     */
    public void improve(int step, int state, boolean upper) {
        ExtremeSearch search = extremeSearch();
        if (search == null) {
            return;
        }
        int earlier = extremes.countAttempt(extremes.side(step, state, upper));
        // The engine's hints say little about inputs, so with inputs the search is wider from the start.
        int level = unrolled.branching ? earlier + (unrolled.inputs > 0 ? 1 : -1) : -1;
        int restarts = unrolled.affine || earlier == 0 ? 0 : 3 << Math.min(earlier, 4);
        int crossings = level >= 0 ? CROSSINGS : unrolled.branching ? 1 : 0;
        BeamSearch beam = level >= 0 && level < BEAMS ? beam(level) : null;
        search.search(step, measure(state, upper), beam, crossings, restarts, earlier);
    }

    /** Pushes one bound outward from a hint. The trajectory that set the bound fills in what the hint leaves open. */
    public void improve(int step, int state, boolean upper, Hint from) {
        ExtremeSearch search = extremeSearch();
        if (search != null) {
            search.climb(step, measure(state, upper), from);
        }
    }

    /**
     * Searches all bounds at once with a beam of so many trajectories, and climbs from those that promise most. It finds
     * sequences of modes and inputs that no climb leads to. The cost is that of some tens of trajectories per member.
     */
    public void explore(int population) {
        ExtremeSearch search = extremeSearch();
        if (search == null) {
            return;
        }
        BeamSearch beam = new BeamSearch(unrolled, population, new Sides(unrolled.states), budget);
        List<List<BeamSearch.Leader>> groups = beam.leaders();
        groups.sort(Comparator.comparingDouble(group -> search.lag(group.get(0))));
        for (int i = 0; i < Math.min(groups.size(), MIN_EXPLORED + population / 4) && !budget.isExpired(); i++) {
            BeamSearch.Leader first = groups.get(i).get(0);
            search.search(first.step(), first.measure(), beam, unrolled.branching ? CROSSINGS : 0, 0, population);
        }
    }

    private BeamSearch beam(int level) {
        synchronized (beams) {
            BeamSearch beam = beams[level];
            if (beam == null) {
                int population = BeamSearch.affordable(unrolled, SMALLEST_BEAM << (2 * level));
                beam = new BeamSearch(unrolled, population, new Sides(unrolled.states), budget);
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
