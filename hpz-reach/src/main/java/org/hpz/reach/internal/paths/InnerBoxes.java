package org.hpz.reach.internal.paths;

import java.util.BitSet;
import org.hpz.core.Interval;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.model.Dynamics;
import org.jspecify.annotations.Nullable;

/**
 * Values that real trajectories take, up to rounding, for each step and state.
 *
 * <p>The same calls give the same boxes. One thread uses an instance at a time; others work on a {@link #fork}.
 */
public final class InnerBoxes {
    /** A climb ends when it expects less than this share of the width. */
    private static final double RESOLUTION = 2e-5;

    private final Machine machine;
    private final Budget budget;
    private final Extremes extremes;
    private int sampled;
    private @Nullable Climber climber;
    private @Nullable Recorder recorder;
    private @Nullable Steering steering;

    /** Starts with empty boxes for the steps from 0 to {@code steps}. */
    public InnerBoxes(Dynamics dynamics, int steps, Budget budget) {
        this.machine = new Machine(dynamics, steps);
        this.budget = budget;
        this.extremes = new Extremes(machine);
    }

    private InnerBoxes(InnerBoxes parent) {
        machine = parent.machine;
        budget = parent.budget;
        extremes = new Extremes(parent.extremes);
        sampled = parent.sampled;
    }

    /** Simulates the next trajectories of a fixed sequence: the centre, corners, and random ones. */
    public void sample(int count) {
        Path centre = machine.centre;
        recorder().renew();
        for (int i = 0; centre != null && i < count && (sampled == 0 || !budget.isExpired()); i++) {
            Run run = climber().run();
            Sampler.draw(machine.space, centre, 0, sampled++, run.path);
            run.simulate(0);
            record(run);
        }
    }

    /** Simulates the trajectory nearest to a hint. */
    public void offer(Hint hint) {
        if (machine.centre != null) {
            Run run = climber().run();
            recorder().renew();
            run.path.set(steering().follow(hint, machine.centre, machine.steps()));
            run.simulate(0);
            record(run);
        }
    }

    /** Pushes one bound outward, from the trajectory that set it. */
    public void improve(int step, int state, boolean upper) {
        Path from = best(step, state, upper);
        if (from != null) {
            climb(from, new Side(step, state, upper));
        }
    }

    /** Pushes one bound outward from a hint. The trajectory that set the bound fills in what the hint leaves open. */
    public void improve(int step, int state, boolean upper, Hint from) {
        Path base = best(step, state, upper);
        if (base != null) {
            climb(steering().follow(from, base, step), new Side(step, state, upper));
        }
    }

    private @Nullable Path best(int step, int state, boolean upper) {
        Path holder = extremes.holder(extremes.side(step, state, upper));
        return holder != null ? holder : machine.centre;
    }

    private void climb(Path from, Side side) {
        recorder().renew();
        climber().climb(from, side);
        record(climber().run());
    }

    /** Returns the values between the bounds, or the empty interval if no trajectory has reached the step. */
    public Interval range(int step, int state) {
        double lower = lower(step, state);
        double upper = upper(step, state);
        return lower <= upper ? Interval.of(lower, upper) : Interval.EMPTY;
    }

    /** Returns the least value seen, or infinity. */
    public double lower(int step, int state) {
        return -bound(extremes.side(step, state, false));
    }

    /** Returns the greatest value seen, or minus infinity. */
    public double upper(int step, int state) {
        return bound(extremes.side(step, state, true));
    }

    /** Bounds cross when a single value was moved inward by its error; they then meet in the middle. */
    private double bound(int side) {
        double own = extremes.score(side);
        double opposite = extremes.score(side ^ 1);
        return own + opposite < 0 && Double.isFinite(own) ? 0.5 * own - 0.5 * opposite : own;
    }

    /** Returns the largest absolute value that a state was seen to take at any step. */
    public double magnitude(int state) {
        return extremes.magnitude(state);
    }

    /** Returns the modes that a real trajectory was seen to take. */
    public BitSet modesSeen() {
        return (BitSet) extremes.modes().clone();
    }

    /** Returns a copy for another thread. It costs about as much as one trajectory. */
    public InnerBoxes fork() {
        return new InnerBoxes(this);
    }

    /** Takes over what a fork has found. Merging forks in a fixed order gives the same result on any number of threads. */
    public void merge(InnerBoxes other) {
        extremes.merge(other.extremes);
        sampled = Math.max(sampled, other.sampled);
    }

    private Climber climber() {
        if (climber == null) {
            climber = new Climber(machine, budget);
        }
        return climber;
    }

    private Steering steering() {
        if (steering == null) {
            steering = new Steering(machine, null, budget);
        }
        return steering;
    }

    private Recorder recorder() {
        if (recorder == null) {
            recorder = new Recorder(machine, budget);
        }
        return recorder;
    }

    private void record(Run run) {
        recorder().record(run, extremes);
    }

    /** One state at one step, negated for a lower bound. */
    private final class Side implements Goal {
        private final int step;
        private final int state;
        private final int sign;

        Side(int step, int state, boolean upper) {
            this.step = step;
            this.state = state;
            this.sign = upper ? 1 : -1;
        }

        @Override
        public int lastStep() {
            return step;
        }

        @Override
        public double score(Run run) {
            return run.reached() < step ? Double.NEGATIVE_INFINITY : sign * run.state(step, state);
        }

        @Override
        public int slope(Run run, double[] weights) {
            weights[state] = sign;
            return step;
        }

        @Override
        public double resolution(double score) {
            return Math.max(RESOLUTION * extremes.width(step, state), 1e-13 * Math.abs(score));
        }
    }
}
