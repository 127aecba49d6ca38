package org.hpz.reach.internal.written;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.spi.Budget;
import org.hpz.reach.StepResult;
import org.hpz.reach.Warning;
import org.hpz.reach.internal.bounds.Gaps;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.engine.Stop;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Retracing;
import org.hpz.reach.internal.question.Horizons;
import org.hpz.reach.internal.question.Outcome;
import org.hpz.reach.internal.sets.SetBuilder;

/**
 * Bounds the states from which some trajectory is in the target k steps later, and in the domain all along. Each k is a forward run of
 * its own on the model's {@link Retracing}. The runs take turns with ever more work, so every step has a bound at any time.
 */
public final class BackwardRuns {
    private static final long FIRST_TURN = 20_000_000;

    /** A turn starts anew, so the earlier ones together then waste a third of it. */
    private static final int GROWTH = 4;

    private final Job job;
    private final Retracing retracing;
    private final boolean steady;
    private final int states;
    private final List<StepResult> steps = new ArrayList<>();
    private final BitSet open = new BitSet();

    /** The possible error of each step, until a run finishes without it. */
    private final NavigableMap<Integer, Warning> doubts = new TreeMap<>();

    private BackwardRuns(Job job) {
        this.job = job;
        this.retracing = new Retracing(job.model(), form -> SetBuilder.build(form, 0));
        this.steady = retracing.isSteady();
        this.states = job.model().states().size();
        List<Interval> domain = retracing.bounds();
        if (domain.stream().anyMatch(side -> side.isEmpty() || !side.isBounded())) {
            throw new InputException(job.model().source(), 0, "the 'domain' is empty or not bounded");
        }
        Hpz set = job.keepSets() ? Hpz.box(domain) : null;
        for (int k = 0; k <= job.model().steps(); k++) {
            steps.add(new StepResult(k, domain, Collections.nCopies(states, Interval.EMPTY), 1, set));
        }
        open.set(0, steps.size());
    }

    /** Refines until the gap is within the tolerance, or the time is up. */
    public static Outcome reach(Job job) {
        if (job.model().isContinuous()) {
            throw new InputException(
                    job.model().source(),
                    0,
                    "a backward run needs discrete time; give the flow an 'integrator' in place of 'time'");
        }
        return new BackwardRuns(job).run();
    }

    private Outcome run() {
        Budget budget = job.budget();
        for (long work = FIRST_TURN;
                !open.isEmpty() && !budget.isExpired();
                work = Math.min(work, Long.MAX_VALUE / GROWTH) * GROWTH) {
            for (int k = open.nextSetBit(0); k >= 0 && !budget.isExpired(); k = open.nextSetBit(k + 1)) {
                // A run that finds no trajectory cannot meet its goal, so even the only open step has a short turn
                // first.
                improve(k, work > FIRST_TURN && open.cardinality() == 1 ? job : job.limitedTo(work));
                job.progress().report(k, job.model().steps(), Gaps.largest(steps));
            }
        }
        boolean tight = Gaps.largest(steps) <= job.tolerance();
        return new Outcome(
                List.copyOf(steps),
                List.of(),
                warnings(tight),
                tight ? Stop.MET : open.isEmpty() ? Stop.STALLED : Stop.TIMEOUT);
    }

    private void improve(int k, Job turn) {
        List<List<Interval>> nearer =
                steady ? steps.subList(0, k).stream().map(StepResult::outer).toList() : List.of();
        ModelData forward = retracing.arrivingAt(k, nearer);
        int first = retracing.firstOfAnswer(k);
        Outcome found =
                Horizons.reachLast(turn.withoutProgress().about(forward, job.keepSets()), first, first + states);
        noteDoubt(k, found);
        StepResult step = found.steps().size() > forward.steps() ? found.steps().get(forward.steps()) : null;
        if (found.isExtinct() || (step != null && isApart(steps.get(k), step, first))) {
            open.clear(k, steps.size());
            steps.subList(k, steps.size()).clear();
            return;
        }
        if (step != null) {
            steps.set(k, closer(steps.get(k), step, first));
        }
        open.set(k, found.isCutShort() && Gaps.largest(List.of(steps.get(k))) > job.tolerance());
    }

    private void noteDoubt(int k, Outcome found) {
        if (!found.isCutShort()) {
            doubts.remove(k);
        }
        found.warnings().stream()
                .filter(warning -> warning.kind() == Warning.Kind.POSSIBLE_ERROR)
                .forEach(warning -> doubts.put(k, warning));
    }

    /** Returns whether two runs have left boxes without a common point, so that the step is empty. */
    private boolean isApart(StepResult old, StepResult last, int first) {
        return IntStream.range(0, states)
                .anyMatch(i -> old.outer()
                        .get(i)
                        .intersect(last.outer().get(first + i))
                        .isEmpty());
    }

    /** Takes a step's bounds so far, and the last step of a run whose answer starts at a state. */
    private StepResult closer(StepResult old, StepResult last, int first) {
        List<Interval> outer = new ArrayList<>(states);
        List<Interval> inner = new ArrayList<>(states);
        boolean narrower = true;
        for (int i = 0; i < states; i++) {
            outer.add(old.outer().get(i).intersect(last.outer().get(first + i)));
            inner.add(old.inner().get(i).hull(last.inner().get(first + i)).intersect(outer.get(i)));
            narrower &= last.outer().get(first + i).width()
                    <= (1 + job.tolerance()) * old.outer().get(i).width();
        }
        Hpz set = last.set();
        return narrower && set != null
                ? new StepResult(
                        old.k(),
                        outer,
                        inner,
                        last.leaves(),
                        WrittenSteps.rows(
                                set, IntStream.range(first, first + states).toArray()))
                : new StepResult(old.k(), outer, inner, narrower ? last.leaves() : old.leaves(), old.set());
    }

    private List<Warning> warnings(boolean tight) {
        List<Warning> warnings = new ArrayList<>();
        if (steps.size() <= job.model().steps()) {
            warnings.add(new Warning(
                    Warning.Kind.NONE_LEFT,
                    "step " + steps.size() + " has no state that reaches the target within the domain, "
                            + (steady
                                    ? "and neither has any later one"
                                    : "so the result ends before it. Later ones may have")));
        }
        if (!doubts.isEmpty()) {
            warnings.add(doubts.firstEntry().getValue());
        }
        if (!tight) {
            warnings.add(new Warning(
                    Warning.Kind.LOOSE,
                    "The bounds miss the tolerance, because "
                            + (open.isEmpty()
                                    ? "nothing narrows them further. Try a smaller domain, or fewer steps."
                                    : "the run was stopped. Try a longer --timeout or a larger --tolerance.")));
        }
        return warnings;
    }
}
