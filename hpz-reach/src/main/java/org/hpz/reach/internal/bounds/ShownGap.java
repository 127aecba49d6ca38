package org.hpz.reach.internal.bounds;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Interval;
import org.hpz.reach.StepResult;

/**
 * The gap as tables and plots show it. An inner width counts as at least a hundredth of that state's greatest, so a flag that
 * is settled at some step does not drown all else. A state that never has an inner width has no share to show, and is set apart.
 */
public final class ShownGap {

    private final double[] byStep;
    private final Map<Integer, Double> excesses = new LinkedHashMap<>();

    public ShownGap(List<StepResult> steps) {
        byStep = new double[steps.size()];
        for (int state = 0; !steps.isEmpty() && state < steps.get(0).outer().size(); state++) {
            add(steps, state);
        }
    }

    private void add(List<StepResult> steps, int state) {
        double greatest = 0;
        double magnitude = 0;
        for (StepResult step : steps) {
            Interval inner = step.inner().get(state);
            greatest = Math.max(greatest, inner.width());
            magnitude = Math.max(magnitude, inner.isEmpty() ? 0 : inner.magnitude());
        }
        boolean hasWidth = greatest > StepBounds.ROUNDING * magnitude;
        for (int k = 0; k < byStep.length; k++) {
            double inner = steps.get(k).inner().get(state).width();
            double excess = steps.get(k).outer().get(state).width() - inner;
            if (hasWidth) {
                double gap = excess / Math.max(inner, Gaps.LEAST_OF_GREATEST * greatest);
                byStep[k] = Math.max(byStep[k], gap < Double.MAX_VALUE ? gap : Double.MAX_VALUE);
            } else if (excess > 0) {
                excesses.merge(state, excess, Math::max);
            }
        }
    }

    /** Returns each step's largest gap. */
    public double[] byStep() {
        return byStep.clone();
    }

    /** Returns the largest gap of all steps. */
    public double largest() {
        return Arrays.stream(byStep).max().orElse(0);
    }

    /** Returns the states that have an outer width but never an inner one, each with its largest absolute excess. */
    public Map<Integer, Double> excesses() {
        return Collections.unmodifiableMap(excesses);
    }
}
