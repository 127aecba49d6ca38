package org.hpz.core.internal.search;

import org.jspecify.annotations.Nullable;

/**
 * The best point of a problem so far. One that misses the rows by more than rounding, but by no more than a witness
 * may, has to wait: the search first gets some nodes in which to prove that nothing is there.
 */
final class Incumbent {
    private static final int PATIENCE = 400;

    private final Problem problem;
    private double @Nullable [] point;
    private double value = Double.POSITIVE_INFINITY;
    private double @Nullable [] waiting;
    private double waitingValue = Double.POSITIVE_INFINITY;
    private int waited;

    Incumbent(Problem problem) {
        this.problem = problem;
    }

    double @Nullable [] point() {
        return point;
    }

    /** Returns the objective at the point, or infinity. */
    double value() {
        return value;
    }

    /** Returns whether this became the best point. */
    boolean offer(double[] candidate) {
        double objective = problem.value(problem.objective, candidate);
        if (!(objective < value) || !problem.isMet(candidate, false)) {
            return false;
        }
        if (problem.isMet(candidate, true)) {
            point = candidate;
            value = objective;
            return true;
        }
        if (objective < waitingValue) {
            waiting = candidate;
            waitingValue = objective;
        }
        return false;
    }

    void countNode() {
        if (waitingValue < value && ++waited > PATIENCE) {
            stopWaiting();
        }
    }

    void stopWaiting() {
        if (waitingValue < value) {
            point = waiting;
            value = waitingValue;
        }
    }
}
