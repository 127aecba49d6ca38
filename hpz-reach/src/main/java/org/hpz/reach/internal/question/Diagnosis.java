package org.hpz.reach.internal.question;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.expr.Condition;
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
        String settle = "a larger --tolerance";
        if (steps.get(k).inner().get(state).isEmpty()) {
            return miss + ", since no trajectory was found to compare them with. " + advice(settle);
        }
        if (k == 0) {
            return miss + ", in the initial set. " + advice(settle);
        }
        if (!hasTimeToTrace()) {
            return miss + ". " + advice(settle);
        }
        String place = new Losses(job, steps.get(k - 1)).worst(state);
        if (place == null) {
            return miss
                    + "; that step is linear, so the loss comes from earlier steps, the enclosure or the reduction. "
                    + advice("another --enclosure or --reduction");
        }
        return miss + "; precision is lost in " + place + ". " + advice(settle);
    }

    /** Explains why the step after these could not be bounded. */
    String ofUnbounded(@Nullable String failure) {
        String unbounded = "step " + steps.size() + " could not be bounded";
        if (failure != null) {
            return unbounded + ": " + failure + ". Try fewer --steps, or "
                    + (failure.equals(Workspace.OUT_OF_MEMORY)
                            ? "a larger heap, as with HPZ_JAVA_OPTS=-Xmx8g"
                            : "keep the sets small with --enclosure taylor and --reduction girard");
        }
        if (steps.isEmpty() || stop == Stop.TIMEOUT || stop == Stop.WORK || stop == Stop.MEMORY) {
            return unbounded + ". " + advice(smallerSets());
        }
        StepResult last = steps.get(steps.size() - 1);
        Losses losses = new Losses(job, last);
        String fault = losses.unbounded();
        if (fault == null) {
            return unbounded + ". " + advice(smallerSets());
        }
        return unbounded + ": " + fault + ". "
                + (Gaps.byStep(steps)[last.k()] <= job.tolerance()
                        ? "The step before is tight, so check the model, or ask for fewer --steps"
                        : advice(smallerSets()));
    }

    /** Explains why a property is open at a step whose enclosure reaches so deep into its violation. */
    String ofUndecided(Condition violation, int k, double depth) {
        String meets = "the enclosure of step " + k + " meets " + violation
                + (Double.isFinite(depth) ? " by up to " + Decimals.upper(depth, 2) : "")
                + ", but no trajectory was found that does";
        double size = 0;
        for (Interval side : steps.get(k).outer()) {
            size = Math.max(size, side.magnitude());
        }
        if (depth <= TOUCH * size) {
            return meets + ". The two may only touch; try a property that leaves a little room";
        }
        String place = k == 0 || !hasTimeToTrace() ? null : new Losses(job, steps.get(k - 1)).worst(-1);
        return meets + (place == null ? "" : "; most precision is lost in " + place) + ". "
                + advice("a property that leaves more room");
    }

    /** Returns why the engine did no better, and what to try, with one more thing that the caller suggests. */
    String advice(String other) {
        return switch (stop) {
            case TIMEOUT, WORK -> "The run was stopped; try a longer --timeout, or " + other;
            case MEMORY -> "Refining stopped because memory ran short; try a larger heap, as with HPZ_JAVA_OPTS=-Xmx8g";
            case STALLED, MET ->
                "Refining has stopped helping; try " + (other.equals(smallerSets()) ? "fewer --steps" : smallerSets())
                        + ", or " + other;
            case UNREFINED -> "This engine refines no further; try --engine adaptive, or " + other;
        };
    }

    /** Tracing a loss takes a step at first order, which a large model cannot afford after its timeout. */
    private boolean hasTimeToTrace() {
        return (long) job.transition().program().size() * job.model().carried() < QUICK_STEP
                || !job.budget().isExpired();
    }

    private String smallerSets() {
        return job.model().inputs().isEmpty() ? "a smaller initial set" : "smaller initial and input sets";
    }
}
