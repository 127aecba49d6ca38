package org.hpz.reach.internal.question;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hpz.core.Interval;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.reduction.Grid;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.bounds.Gaps;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.engine.Stop;
import org.hpz.reach.internal.engine.Workspace;
import org.hpz.reach.internal.format.text.Decimals;
import org.hpz.reach.internal.model.Dependence;
import org.hpz.reach.internal.model.Lowered;
import org.jspecify.annotations.Nullable;

/** Says where precision was lost, and what to try. Each text is whole, but for its last full stop. */
final class Diagnosis {
    /** A bound that is passed by at most this share of the states' size is as good as touched. */
    private static final double TOUCH = 1e-8;

    /** A width up to this share of the states' size is a few thousand roundings. */
    private static final double ROUNDING = 1e-12;

    /** The coefficients of a step that takes a few hundredths of a second. */
    private static final long QUICK_STEP = 10_000_000;

    private final Job job;
    private final List<StepResult> steps;
    private final Stop stop;
    private @Nullable SampledRuns samples;

    /** What loses most before a step on the way to some states. Many properties may ask for the same. */
    private final Map<List<Object>, Optional<String>> costliest = new HashMap<>();

    Diagnosis(Job job, List<StepResult> steps, Stop stop) {
        this.job = job;
        this.steps = steps;
        this.stop = stop;
    }

    /** Returns the runs that all explanations share, with their time. */
    SampledRuns samples() {
        if (samples == null) {
            samples = new SampledRuns(job);
        }
        return samples;
    }

    /** Explains the first step that is wider than the tolerance. There must be one. */
    String ofLoose() {
        double[][] gaps = Gaps.all(steps);
        for (boolean own : List.of(true, false)) {
            for (int k = 0; k < gaps.length; k++) {
                int state = 0;
                for (int i = 0; i < gaps[k].length; i++) {
                    state = gaps[k][i] > gaps[k][state]
                                    && !(own
                                            && Lowered.isAdded(
                                                    job.model().states().get(i)))
                            ? i
                            : state;
                }
                if (gaps[k][state] > job.tolerance()) {
                    return ofLoose(k, state);
                }
            }
        }
        throw new IllegalStateException("no step misses the tolerance");
    }

    /** Returns a step, with its time in continuous time. */
    private String at(int k) {
        return "step " + k
                + (job.model().isContinuous()
                        ? " (time " + Decimals.nearest(job.model().time().nearestInstant(k), 6) + ")"
                        : "");
    }

    private BitSet allStates() {
        BitSet all = new BitSet();
        all.set(0, job.model().states().size());
        return all;
    }

    /** Returns some states together with those that bear on them. */
    private BitSet withSources(BitSet states) {
        return Remedies.bearingOn(job.transition(), states)
                .get(0, job.model().states().size());
    }

    /** Names what loses most on the way to a state at a step after the first. */
    private @Nullable String costliest(int k, int state) {
        BitSet one = new BitSet();
        one.set(state);
        return costliest(k, withSources(one));
    }

    /** The first answer is always given, and further ones while there is time. */
    private @Nullable String costliest(int k, BitSet states) {
        List<Object> key = List.of(k, states);
        if (!costliest.containsKey(key)
                && (costliest.isEmpty() || !samples().time().isExpired())) {
            costliest.put(key, Optional.ofNullable(Losses.worst(job, steps.subList(0, k), states)));
        }
        return costliest.getOrDefault(key, Optional.empty()).orElse(null);
    }

    private @Nullable LostStep lossOf(BitSet states) {
        return steps.size() < 2
                ? null
                : LostStep.find(job.model().states(), steps, samples().boxes(steps), states);
    }

    private String describe(LostStep lost) {
        String place = costliest(lost.k(), lost.state());
        return "the bounds of " + job.model().states().get(lost.state()) + " are lost at " + at(lost.k())
                + ", where they are over "
                + LostStep.FACTOR + " times as wide as the trajectories found"
                + (place == null ? "" : "; up to there, most precision is lost in " + place);
    }

    private String ofLoose(int k, int state) {
        String miss = "the bounds of " + job.model().states().get(state) + " first miss the tolerance at " + at(k);
        Remedies remedies = remedies();
        String settle = Remedies.largerTolerance(Gaps.largest(steps));
        if (steps.get(k).inner().get(state).isEmpty()) {
            return miss + ", since no trajectory was found to compare them with. " + remedies.advice();
        }
        if (k == 0) {
            return miss + ", in the initial set. " + remedies.advice(settle);
        }
        if (!hasTimeToTrace()) {
            return miss + ". " + remedies.advice(settle);
        }
        if (isRounding(k, state)) {
            return miss + "; all of that width comes from rounding, which no refining removes"
                    + Remedies.offer(
                            ". Try ",
                            Remedies.fewerSteps(k),
                            settle,
                            job.plugins().standard() ? "" : remedies.otherPlugins());
        }
        String place = costliest(k, state);
        if (place == null && job.model().isContinuous()) {
            return miss + ". " + remedies.advice(settle);
        }
        if (place == null) {
            return miss
                    + "; that step is linear, so the loss comes from earlier steps, the enclosure or the reduction. "
                    + remedies.advice(remedies.otherPlugins(), settle);
        }
        return miss + "; precision is lost in " + place + ". " + remedies.advice(settle);
    }

    /** Returns whether a state has just one value, or is too wide by no more than the rounding of the largest state. */
    private boolean isRounding(int k, int state) {
        Interval inner = steps.get(k).inner().get(state);
        return steps.get(k).outer().get(state).width() - inner.width() <= ROUNDING * size(k)
                || (!Grid.hasLength(inner) && remedies().startsFromPoint(state));
    }

    private double size(int k) {
        return steps.get(k).outer().stream()
                .mapToDouble(Interval::magnitude)
                .max()
                .orElse(0);
    }

    /** Explains why the step after these could not be bounded. */
    String ofUnbounded(@Nullable String failure) {
        return ofUnbounded(failure, allStates(), "");
    }

    /** Explains why a property is open at a step that could not be bounded. A trajectory has kept that margin. */
    String ofUnbounded(@Nullable String failure, Condition violation, double margin) {
        return ofUnbounded(
                failure,
                statesOf(violation),
                Double.isFinite(margin) ? ". No trajectory was found to break it" + nearest(margin) : "");
    }

    private String ofUnbounded(@Nullable String failure, BitSet states, String trajectories) {
        // A run that was stopped before any trajectory may not even have compiled its model.
        StepResult last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
        boolean traceable = last != null
                && stop != Stop.MEMORY
                && (!job.budget().isExpired()
                        || steps.size() > 1
                        || last.inner().stream().noneMatch(Interval::isEmpty))
                && hasTimeToTrace();
        LostStep lost = traceable ? firstLoss(states) : null;
        String unbounded =
                (lost == null ? "" : describe(lost) + ". Then ") + at(steps.size()) + " could not be bounded";
        String fewer = Remedies.fewerSteps(steps.size());
        if (failure != null) {
            String smaller = job.plugins().standard()
                    ? ""
                    : "--enclosure taylor and --reduction girard, which keep the sets small";
            return unbounded + ": " + failure + trajectories
                    + Remedies.offer(
                            ". Try ", fewer, failure.equals(Workspace.OUT_OF_MEMORY) ? Remedies.LARGER_HEAP : smaller);
        }
        Blowup blowup =
                last != null && traceable && !job.model().isContinuous() ? Blowup.after(job.transition(), last) : null;
        // Once the bounds are lost, it is chance which expression fails first.
        String fault = blowup == null || (lost != null && !blowup.pole()) ? null : blowup.text();
        if (last != null && fault != null && Gaps.byStep(steps)[last.k()] <= job.tolerance()) {
            return unbounded + ": " + fault + trajectories + ". The step before is tight, so check the model"
                    + Remedies.offer(
                            ", or try ", stop == Stop.TIMEOUT || stop == Stop.WORK ? "a longer --timeout" : "", fewer);
        }
        String cause = unbounded + (fault == null ? "" : ": " + fault) + trajectories;
        if (last != null
                && blowup != null
                && last.inner().stream().noneMatch(Grid::hasLength)
                && remedies().startsFromPoint(-1)) {
            return cause + ". The start is a single point, so all width comes from rounding"
                    + Remedies.offer(". Try ", fewer);
        }
        return cause + ". " + remedies().advice(remedies().smallerSets(), fewer);
    }

    /** Looks first at the states that a property depends on. Others matter only by ending the run. */
    private @Nullable LostStep firstLoss(BitSet states) {
        LostStep lost = lossOf(withSources(states));
        return lost != null ? lost : lossOf(allStates());
    }

    private BitSet statesOf(Condition condition) {
        return Dependence.variablesOf(condition, job.model().variables())
                .get(0, job.model().states().size());
    }

    /** The margin of an {@code eventually}'s product is that of its flag, which says nothing. */
    private String nearest(double margin) {
        if (!(Math.abs(margin) < Double.MAX_VALUE)
                || Lowered.isAdded(job.model().states().get(0))) {
            return "";
        }
        return margin > 0
                ? "; the nearest keeps a margin of " + Decimals.nearest(margin, 3)
                : "; the nearest reaches it in floating point, but is not confirmed";
    }

    /**
     * Explains why a property is open.
     *
     * @param k the first step at which it is
     * @param depth how deep that step's enclosure reaches into the violation
     * @param margin the least that a trajectory has kept
     */
    String ofUndecided(Condition violation, int k, double depth, double margin) {
        boolean measured =
                Double.isFinite(depth) && !Lowered.isAdded(job.model().states().get(0));
        String meets = "the bounds first fail to prove it at " + at(k)
                + (measured ? ", by up to " + Decimals.upper(depth, 2) : "")
                + ", but no trajectory was found to break it" + nearest(margin);
        if (depth <= TOUCH * size(k) && !(margin > TOUCH * size(k) && Double.isFinite(margin))) {
            return meets + ". The two may only touch; try a property that leaves a little room";
        }
        if (hasTimeToTrace()
                && steps.get(k).inner().stream().noneMatch(Grid::hasLength)
                && remedies().startsFromPoint(-1)) {
            return meets
                    + ". The start is a single point, so all width comes from rounding; try a property that leaves more room";
        }
        String advice = ". " + remedies().advice("a property that leaves more room");
        if (k == 0 || !hasTimeToTrace()) {
            return meets + advice;
        }
        BitSet states = withSources(statesOf(violation));
        LostStep lost = lossOf(states);
        if (lost != null) {
            return (lost.k() <= k ? describe(lost) + ". T" + meets.substring(1) : meets + ". Later " + describe(lost))
                    + advice;
        }
        String place = costliest(k, states);
        return meets + (place == null ? "" : ". Up to there, most precision is lost in " + place) + advice;
    }

    Remedies remedies() {
        return new Remedies(job, stop);
    }

    /** Tracing a loss takes a step on rows, which a large model cannot afford after its timeout. */
    private boolean hasTimeToTrace() {
        return (long) job.transition().program().size() * job.model().carried() < QUICK_STEP
                || !job.budget().isExpired();
    }
}
