package org.hpz.reach.internal.trajectory.search;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Counterexample;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.Hint;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.hpz.reach.internal.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Values that real trajectories take, up to rounding, for each step and state.
 *
 * <p>In continuous time as many entries follow the states, each a state's range over the span up to the step. The values are
 * then {@linkplain #isEstimated estimates} until they are validated.
 *
 * <p>The same calls give the same boxes. One thread uses an instance at a time; others work on a {@link #fork}.
 * Whatever simulates gives up soon after the budget has ended, and throws an {@link InputException} when a confirmed
 * trajectory has no mode or leaves a domain.
 */
public final class InnerBoxes {
    /** The guards that a climb tries to cross in a model with inputs. */
    private static final int CROSSINGS = 6;

    /** A climb ends when it expects less than this share of the width, or for a flow than the second share of the tolerance. */
    private static final double RESOLUTION = 2e-5;

    private static final double OF_TOLERANCE = 0.02;

    /** A validated value counts as a point if it is known to this share of its state's magnitude. */
    public static final double SHARP = 1e-9;

    /** Null if the time ran out while the model was being prepared. */
    private final @Nullable UnrolledModel unrolled;

    private final Budget budget;
    private final Extremes extremes;

    private int sampled;
    private @Nullable ExtremeSearch extremeSearch;

    /** What is proved of a flow while its bounds are estimates. A fork has none. */
    private @Nullable Validation validation;

    /** By how much each side of an entry may fall short of its estimate. */
    public interface Leeway {
        double of(int step, int entry);
    }

    /** Starts with empty boxes for the steps from 0 to {@code steps}. */
    public InnerBoxes(Transition transition, int steps, Budget budget) {
        this(transition, steps, budget, false);
    }

    /** Also says whether {@link #witnesses} will be asked for, which takes memory and changes no bound. */
    public InnerBoxes(Transition transition, int steps, Budget budget, boolean keepWitnesses) {
        this(transition, steps, budget, keepWitnesses, RESOLUTION / OF_TOLERANCE);
    }

    /** Also takes the tolerance of the result. A flow's trajectories are costly, so they are sought no more closely than it asks. */
    public InnerBoxes(Transition transition, int steps, Budget budget, boolean keepWitnesses, double tolerance) {
        this.unrolled = Overtime.attempt(
                        budget,
                        () -> Optional.of(UnrolledModel.of(transition, steps).within(tolerance)),
                        Optional.<UnrolledModel>empty())
                .orElse(null);
        this.budget = budget;
        int states = transition.model().states().size();
        this.extremes = new Extremes(
                states,
                transition.isContinuous() ? 2 * states : states,
                steps,
                unrolled == null ? 0 : unrolled.space.scenarioSize(),
                keepWitnesses,
                transition.isContinuous() ? OF_TOLERANCE * Math.min(1, tolerance) : RESOLUTION);
    }

    private InnerBoxes(InnerBoxes parent) {
        unrolled = parent.unrolled;
        budget = parent.budget;
        extremes = new Extremes(parent.extremes);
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
            for (int i = 0; i < model.affordable(count) && (sampled == 0 || !budget.isExpired()); i++) {
                search.sample(sampled++);
            }
            if (first && count > 0) {
                search.searchBoundaries();
            }
        });
    }

    /** Simulates as many further trajectories of that sequence as so much nominal work pays for, and returns their work. */
    public long sampleFor(long work) {
        long each = unrolled == null ? Long.MAX_VALUE : unrolled.stepWork * (unrolled.steps() + 1L);
        int count = (int) Math.min(work / each, (Integer.MAX_VALUE - sampled) / 2);
        sample(count);
        return count * each;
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

    /** Pushes one bound outward, by climbing from the trajectory that set it. Returns the nominal work done. */
    public long improve(int step, int state, boolean upper) {
        long before = climbingWork();
        serve((model, search) -> {
            // The engine's hints say little about inputs, so with inputs the search is wider.
            int crossings =
                    !model.transition.isBranching() || model.flow != null ? 0 : model.inputs > 0 ? CROSSINGS : 1;
            search.search(step, measure(state, upper), crossings);
        });
        return climbingWork() - before;
    }

    private long climbingWork() {
        return extremeSearch == null ? 0 : extremeSearch.work();
    }

    /** Pushes one bound outward from a hint. The trajectory that set the bound fills in what the hint leaves open. */
    public void improve(int step, int state, boolean upper, Hint from) {
        serve((model, search) -> search.climb(step, measure(state, upper), from));
    }

    /**
     * Searches all bounds at once with a beam, and climbs from the members that promise most. It finds sequences of modes
     * and inputs that no climb leads to. It takes about so much nominal work, and returns what it took.
     */
    public long explore(long work, long seed) {
        return searchSwitches(seed, search -> search.explore(work));
    }

    /**
     * Pushes one bound outward by mutating the trajectories that set related ones. It takes about as much as a hundred
     * trajectories, and returns that nominal work.
     */
    public long mutate(int step, int state, boolean upper, long seed) {
        return searchSwitches(seed, search -> search.mutate(step, measure(state, upper)));
    }

    private long searchSwitches(long seed, ToLongFunction<SwitchingSearch> request) {
        if (unrolled == null || unrolled.centre == null || budget.isExpired()) {
            return 0;
        }
        SwitchingSearch search = new SwitchingSearch(unrolled, unrolled.centre, extremes, seed, budget);
        return Overtime.attempt(budget, () -> request.applyAsLong(search), 0L);
    }

    /** Returns whether the bounds are mere estimates, as in continuous time until they are validated. They may then be wrong. */
    public boolean isEstimated() {
        return extremes.isEstimated();
    }

    /**
     * Validates trajectories until the proved bounds are within a leeway of the estimates, or about so much work is done. The
     * estimates stay in place. Returns the work done.
     */
    public long validate(Leeway leeway, long work, Workers workers, Budget limit) {
        return unrolled == null || !isEstimated()
                ? 0
                : validation(unrolled).extend(extremes, leeway, work, workers, limit);
    }

    /** Enters a proof that some trajectory of a flow takes a value of at most {@code least}, and some one of at least {@code greatest}. */
    public void attain(int step, int entry, double least, double greatest) {
        extremes.reach(step, entry, least, greatest, null);
        if (unrolled != null && isEstimated()) {
            validation(unrolled).proved().reach(step, entry, least, greatest, null);
        }
    }

    /** Drops the estimates for what is proved. From then on each trajectory is validated before it counts. */
    public void keepProved() {
        if (isEstimated()) {
            extremes.replaceBy(validation == null ? extremes.blank() : validation.proved());
        }
    }

    private Validation validation(UnrolledModel model) {
        if (validation == null) {
            validation = new Validation(model, extremes);
        }
        return validation;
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

    /** Bounds cross when a single value was moved inward by its error; they then meet in the middle, unless that error is large. */
    private double bound(int side) {
        double own = extremes.score(side);
        double opposite = extremes.score(side ^ 1);
        boolean blurred = extremes.entries() > extremes.states()
                && own + opposite < -SHARP * magnitude(side / 2 % extremes.entries());
        return own + opposite < 0 && Double.isFinite(own) && !blurred ? 0.5 * own - 0.5 * opposite : own;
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
        return unrolled == null || isEstimated() ? List.of() : Witnesses.of(unrolled, extremes.witnesses(count));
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
}
