package org.hpz.reach.internal.question;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.reduction.Grid;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.bounds.Gaps;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.engine.Stop;
import org.hpz.reach.internal.engine.Workspace;
import org.hpz.reach.internal.format.text.Decimals;
import org.jspecify.annotations.Nullable;

/** Says where precision was lost, and what to try. Each text is whole, but for its last full stop. */
record Diagnosis(Job job, List<StepResult> steps, Stop stop) {
    /** A bound that is passed by at most this share of the states' size is as good as touched. */
    private static final double TOUCH = 1e-8;

    /** A width up to this share of the states' size is a few thousand roundings. */
    private static final double ROUNDING = 1e-12;

    /** The coefficients of a step that takes a few hundredths of a second. */
    private static final long QUICK_STEP = 10_000_000;

    /** Explains the first step that is wider than the tolerance. There must be one. */
    String ofLoose() {
        double[][] gaps = Gaps.all(steps);
        for (int k = 0; ; k++) {
            int state = 0;
            for (int i = 0; i < gaps[k].length; i++) {
                state = gaps[k][i] > gaps[k][state] ? i : state;
            }
            if (gaps[k][state] > job.tolerance()) {
                return ofLoose(k, state);
            }
        }
    }

    private String ofLoose(int k, int state) {
        String miss = "the bounds of " + job.model().states().get(state) + " first miss the tolerance at step " + k;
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
        String place = new Losses(job, steps.get(k - 1)).worst(state);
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
        String unbounded = "step " + steps.size() + " could not be bounded";
        String fewer = Remedies.fewerSteps(steps.size());
        if (failure != null) {
            String smaller = job.plugins().standard()
                    ? ""
                    : "--enclosure taylor and --reduction girard, which keep the sets small";
            return unbounded + ": " + failure
                    + Remedies.offer(
                            ". Try ", fewer, failure.equals(Workspace.OUT_OF_MEMORY) ? Remedies.LARGER_HEAP : smaller);
        }
        // A run that was stopped before any trajectory may not even have compiled its model.
        StepResult last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
        boolean traceable = last != null
                && stop != Stop.MEMORY
                && (!job.budget().isExpired() || steps.get(0).inner().stream().noneMatch(Interval::isEmpty))
                && hasTimeToTrace();
        String fault = last != null && traceable ? new Losses(job, last).unbounded() : null;
        if (last != null && fault != null && Gaps.byStep(steps)[last.k()] <= job.tolerance()) {
            return unbounded + ": " + fault + ". The step before is tight, so check the model"
                    + Remedies.offer(
                            ", or try ", stop == Stop.TIMEOUT || stop == Stop.WORK ? "a longer --timeout" : "", fewer);
        }
        String cause = unbounded + (fault == null ? "" : ": " + fault);
        if (last != null
                && fault != null
                && last.inner().stream().noneMatch(Grid::hasLength)
                && remedies().startsFromPoint(-1)) {
            return cause + ". The start is a single point, so all width comes from rounding"
                    + Remedies.offer(". Try ", fewer);
        }
        return cause + ". " + remedies().advice(remedies().smallerSets(), fewer);
    }

    /** Explains why a property is open at a step whose enclosure reaches so deep into its violation. */
    String ofUndecided(Condition violation, int k, double depth) {
        String meets = "the enclosure of step " + k + " meets " + violation
                + (Double.isFinite(depth) ? " by up to " + Decimals.upper(depth, 2) : "")
                + ", but no trajectory was found that does";
        if (depth <= TOUCH * size(k)) {
            return meets + ". The two may only touch; try a property that leaves a little room";
        }
        if (hasTimeToTrace()
                && steps.get(k).inner().stream().noneMatch(Grid::hasLength)
                && remedies().startsFromPoint(-1)) {
            return meets
                    + ". The start is a single point, so all width comes from rounding; try a property that leaves more room";
        }
        String place = k == 0 || !hasTimeToTrace() ? null : new Losses(job, steps.get(k - 1)).worst(-1);
        return meets + (place == null ? "" : "; most precision is lost in " + place) + ". "
                + remedies().advice("a property that leaves more room");
    }

    Remedies remedies() {
        return new Remedies(job, stop);
    }

    /** Tracing a loss takes a step at first order, which a large model cannot afford after its timeout. A flow has no such step. */
    private boolean hasTimeToTrace() {
        return !job.model().isContinuous()
                && ((long) job.transition().program().size() * job.model().carried() < QUICK_STEP
                        || !job.budget().isExpired());
    }
}
