package org.hpz.reach.internal.engine;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.reach.StepResult;

/** The measure of how far outer boxes are from inner ones. */
public final class Gaps {
    /** An inner width counts as at least this share of the state's largest magnitude. */
    private static final double LEAST_WIDTH = 1e-6;

    private Gaps() {}

    /** Returns the least that an inner width counts as, given the largest magnitude that the state takes. */
    public static double leastWidth(double magnitude) {
        return magnitude > 0 ? LEAST_WIDTH * magnitude : LEAST_WIDTH;
    }

    /** Returns the largest (outer width - inner width) / inner width over all steps and states. */
    public static double largest(List<StepResult> steps) {
        double gap = 0;
        for (int state = 0; !steps.isEmpty() && state < steps.get(0).outer().size(); state++) {
            double magnitude = 0;
            for (StepResult step : steps) {
                Interval inner = step.inner().get(state);
                magnitude = Math.max(magnitude, inner.isEmpty() ? 0 : inner.magnitude());
            }
            for (StepResult step : steps) {
                double inner = step.inner().get(state).width();
                gap = Math.max(gap, (step.outer().get(state).width() - inner) / Math.max(inner, leastWidth(magnitude)));
            }
        }
        return Math.min(gap, Double.MAX_VALUE);
    }
}
