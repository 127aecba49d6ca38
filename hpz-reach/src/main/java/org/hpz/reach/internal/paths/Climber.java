package org.hpz.reach.internal.paths;

import java.util.Arrays;
import org.hpz.core.spi.Budget;

/**
 * Climbs to a local maximum of a goal along the adjoint gradient.
 *
 * <p>Most maxima lie at a corner, so the first step goes all the way there. Each coordinate has a stride of its own, which
 * shrinks when its slope changes sign; that finds maxima in the interior, however the coordinates are scaled.
 */
final class Climber {
    private static final int MAX_STEPS = 60;

    private final Space space;
    private final Budget budget;
    private final Adjoint adjoint;
    private final double[] weights;
    private final double[] strides;
    private double[] gradient;
    private double[] trialGradient;
    private Run current;
    private Run trial;

    Climber(Machine machine, Budget budget) {
        this.space = machine.space;
        this.budget = budget;
        adjoint = new Adjoint(machine);
        weights = new double[machine.carried];
        strides = new double[space.low.length];
        gradient = new double[strides.length];
        trialGradient = new double[strides.length];
        current = new Run(machine);
        trial = new Run(machine);
    }

    /** Returns the run at which the last climb ended. */
    Run run() {
        return current;
    }

    /** Climbs from a path, and returns the score reached. */
    double climb(Path from, Goal goal) {
        int last = goal.lastStep();
        int size = space.sizeUpTo(last);
        current.path.set(from);
        current.simulate(last);
        double score = goal.score(current);
        if (score == Double.NEGATIVE_INFINITY) {
            return score;
        }
        Arrays.fill(strides, 0, size, 1);
        differentiate(current, goal, gradient);
        for (int i = 0; i < MAX_STEPS && !budget.isExpired() && propose(size) > goal.resolution(score); i++) {
            space.settle(trial.path, last, current.path);
            trial.simulate(last);
            double reached = goal.score(trial);
            if (reached > score) {
                differentiate(trial, goal, trialGradient);
                for (int j = 0; j < size; j++) {
                    strides[j] = gradient[j] * trialGradient[j] < 0 ? 0.5 * strides[j] : Math.min(1, 1.2 * strides[j]);
                }
                swap();
                score = reached;
            } else {
                for (int j = 0; j < size; j++) {
                    strides[j] *= 0.4;
                }
            }
        }
        return score;
    }

    private void differentiate(Run run, Goal goal, double[] into) {
        Arrays.fill(weights, 0);
        int step = goal.slope(run, weights);
        adjoint.ofStates(run, step, weights, into, null);
        Arrays.fill(into, space.sizeUpTo(step), space.sizeUpTo(goal.lastStep()), 0);
    }

    /** Sets the trial path, and returns the gain that the gradient predicts. */
    private double propose(int size) {
        trial.path.set(current.path);
        double gain = 0;
        for (int i = 0; i < size; i++) {
            if (Math.abs(gradient[i]) > 0) {
                double from = current.path.z[i];
                double move =
                        Math.copySign(strides[i] >= 1 ? Double.MAX_VALUE : strides[i] * space.width(i), gradient[i]);
                trial.path.z[i] = Doubles.clamp(from + move, space.low[i], space.high[i]);
                gain += gradient[i] * (trial.path.z[i] - from);
            }
        }
        return gain;
    }

    private void swap() {
        Run run = current;
        current = trial;
        trial = run;
        double[] slopes = gradient;
        gradient = trialGradient;
        trialGradient = slopes;
    }
}
