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
        for (double atStep : byStep(steps)) {
            gap = Math.max(gap, atStep);
        }
        return gap;
    }

    /** Returns for each step the largest (outer width - inner width) / inner width over its states. */
    public static double[] byStep(List<StepResult> steps) {
        double[] gaps = new double[steps.size()];
        for (int state = 0; !steps.isEmpty() && state < steps.get(0).outer().size(); state++) {
            double magnitude = 0;
            for (StepResult step : steps) {
                Interval inner = step.inner().get(state);
                magnitude = Math.max(magnitude, inner.isEmpty() ? 0 : inner.magnitude());
            }
            for (int k = 0; k < gaps.length; k++) {
                double inner = steps.get(k).inner().get(state).width();
                double gap = (steps.get(k).outer().get(state).width() - inner) / Math.max(inner, leastWidth(magnitude));
                gaps[k] = Math.max(gaps[k], Math.min(gap, Double.MAX_VALUE));
            }
        }
        return gaps;
    }
}
