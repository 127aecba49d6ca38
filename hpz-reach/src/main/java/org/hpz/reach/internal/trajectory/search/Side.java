package org.hpz.reach.internal.trajectory.search;

import org.hpz.reach.internal.trajectory.integrate.Moment;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.tape.Doubles;
import org.jspecify.annotations.Nullable;

/** The objective of one bound of the extremes: a state at a step, negated for a lower bound. */
final class Side implements Objective {
    private final Extremes extremes;
    private final Scenario centre;
    private final int step;
    private final int state;
    private final boolean upper;
    private @Nullable Moment moment;

    /** Takes a measure, which counts the lower and the upper side of each state in turn. */
    Side(Extremes extremes, Scenario centre, int step, int measure) {
        this.extremes = extremes;
        this.centre = centre;
        this.step = step;
        this.state = measure / 2;
        this.upper = measure % 2 == 1;
    }

    /** Returns the best score so far. */
    double bound() {
        return extremes.score(extremes.side(step, state, upper));
    }

    /** Returns the scenario that holds the bound, which must not be changed. */
    Scenario holder() {
        Scenario holder = extremes.holder(extremes.side(step, state, upper));
        return holder != null ? holder : centre;
    }

    /** Returns how far a score is behind the bound, as a share of the width from -1 to 1. */
    double lag(double score) {
        double behind = bound() - score;
        return behind == 0 || Double.isNaN(behind) ? 0 : Doubles.clamp(behind / extremes.width(step, state), -1, 1);
    }

    @Override
    public int lastStep() {
        return step;
    }

    @Override
    public double score(Rollout run) {
        return run.reached() < step
                ? Double.NEGATIVE_INFINITY
                : upper ? run.entry(step, state, true) : -run.entry(step, state, false);
    }

    @Override
    public int slope(Rollout run, double[] weights) {
        int own = state % extremes.states();
        weights[own] = upper ? 1 : -1;
        moment = own == state || step == 0 ? null : run.span(step - 1).momentOfExtreme(own, upper);
        return step;
    }

    @Override
    public @Nullable Moment moment() {
        return moment;
    }

    @Override
    public double resolution(double score) {
        return Math.max(extremes.resolution() * extremes.width(step, state), 1e-13 * Math.abs(score));
    }
}
