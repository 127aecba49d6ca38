package org.hpz.reach.internal.bounds;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.reach.StepResult;

/** The measure of how far outer boxes are from inner ones. */
public final class Gaps {
    /** An inner width counts as at least this share of the state's largest magnitude. */
    private static final double LEAST_WIDTH = 1e-6;

    /** In continuous time, and wherever a gap is shown, it also counts as this share of the state's greatest. */
    public static final double LEAST_OF_GREATEST = 0.01;

    private Gaps() {}

    /** Returns the least that an inner width counts as, given the largest magnitude that the state takes. */
    public static double leastWidth(double magnitude) {
        return magnitude > 0 ? LEAST_WIDTH * magnitude : LEAST_WIDTH;
    }

    /** Returns (outer width - inner width) / inner width, by step and state. */
    public static double[][] all(List<StepResult> steps) {
        int states = steps.isEmpty() ? 0 : steps.get(0).outer().size();
        double[][] gaps = new double[steps.size()][states];
        for (int state = 0; state < states; state++) {
            double magnitude = 0;
            double greatest = 0;
            for (StepResult step : steps) {
                Interval inner = step.inner().get(state);
                magnitude = Math.max(magnitude, inner.isEmpty() ? 0 : inner.magnitude());
                greatest = Math.max(greatest, step.span() == null ? 0 : inner.width());
            }
            double least = Math.max(leastWidth(magnitude), LEAST_OF_GREATEST * greatest);
            for (int k = 0; k < gaps.length; k++) {
                double inner = steps.get(k).inner().get(state).width();
                double gap = (steps.get(k).outer().get(state).width() - inner) / Math.max(inner, least);
                gaps[k][state] = gap < Double.MAX_VALUE ? gap : Double.MAX_VALUE;
            }
        }
        return gaps;
    }

    /** Returns each step's largest gap. */
    public static double[] byStep(List<StepResult> steps) {
        double[][] gaps = all(steps);
        double[] largest = new double[gaps.length];
        for (int k = 0; k < gaps.length; k++) {
            largest[k] = largest(gaps[k]);
        }
        return largest;
    }

    /** Returns the largest gap of all steps and states. */
    public static double largest(List<StepResult> steps) {
        return largest(byStep(steps));
    }

    private static double largest(double[] gaps) {
        double largest = 0;
        for (double gap : gaps) {
            largest = Math.max(largest, gap);
        }
        return largest;
    }
}
