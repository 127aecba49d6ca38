package org.hpz.reach.internal.paths;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.spi.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Climbs to a local maximum of a goal along the adjoint gradient.
 *
 * <p>Most maxima lie at a corner, so the first step goes all the way there. Each coordinate has a stride of its own, which
 * shrinks when its slope changes sign; that finds maxima in the interior, however the coordinates are scaled. A step may
 * cross guards as long as it gains; a guard that costs becomes part of the {@link Fence}.
 */
final class Climber {
    private static final int MAX_STEPS = 60;
    private static final int MAX_SWITCH_ROUNDS = 12;
    private static final double SHRINK = 0.4;

    private final Machine machine;
    private final Space space;
    private final Budget budget;
    private final Adjoint adjoint;
    private final Fence fence;
    private final double[] weights;
    private final double[] strides;
    private double[] gradient;
    private double[] trialGradient;
    private Run current;
    private Run trial;
    private double score;
    private @Nullable Switches switches;
    private @Nullable Path failure;

    Climber(Machine machine, Budget budget) {
        this.machine = machine;
        this.space = machine.space;
        this.budget = budget;
        adjoint = new Adjoint(machine);
        fence = new Fence(machine, adjoint);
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

    /** Returns the guards that held the last climb back. */
    List<Wall> walls() {
        return fence.walls();
    }

    /** Returns a path of the last climb that seemed to meet an error of the model, or null. */
    @Nullable
    Path failure() {
        return failure;
    }

    /**
     * Climbs from a path, and returns the score reached.
     *
     * @param toll the score that a step must exceed in order to cross a guard
     */
    double climb(Path from, Goal goal, double toll) {
        failure = null;
        fence.clear();
        current.path.set(from);
        current.simulate(goal.lastStep());
        score = goal.score(current);
        if (score > Double.NEGATIVE_INFINITY) {
            int round = 0;
            do {
                ascend(goal, toll);
            } while (round++ < MAX_SWITCH_ROUNDS && (current.overlapped() || space.hasChoices()) && reconsider(goal));
        }
        return score;
    }

    private void ascend(Goal goal, double toll) {
        int last = goal.lastStep();
        int size = space.sizeUpTo(last);
        Arrays.fill(strides, 0, size, 1);
        differentiate(current, goal, gradient, null);
        for (int i = 0; i < MAX_STEPS && !budget.isExpired(); i++) {
            if (!(propose(last) > goal.resolution(score))) {
                if (!shrink(size)) {
                    return;
                }
                continue;
            }
            double reached = tryOut(goal);
            int parting = current.firstDifference(trial, last);
            if (reached > score && (parting < 0 || reached > toll)) {
                score = reached;
                differentiate(trial, goal, trialGradient, null);
                adaptStrides(last);
                swap();
                if (parting >= 0) {
                    fence.clear();
                }
                fence.moveTo(current);
            } else if (parting < 0 || !fence.learn(current, trial, parting, size)) {
                shrink(size);
            }
        }
    }

    /** Shortens all strides, and returns whether that may help even though the last step promised nothing. */
    private boolean shrink(int size) {
        for (int i = 0; i < size; i++) {
            strides[i] *= SHRINK;
        }
        return fence.shrink(SHRINK);
    }

    /** Simulates the trial path, and returns its score. */
    private double tryOut(Goal goal) {
        trial.simulate(goal.lastStep());
        if (failure == null && trial.stopped() && !trial.overflowed()) {
            failure = trial.path.copy();
        }
        return goal.score(trial);
    }

    private void adaptStrides(int last) {
        for (int block = 0; block <= last; block++) {
            int from = space.offset(block);
            int to = space.offset(block + 1);
            boolean free = space.region(block).isFree();
            double agreement = 0;
            for (int i = from; i < to && !free; i++) {
                agreement += trialGradient[i] * (trial.path.z[i] - current.path.z[i]);
            }
            for (int i = from; i < to; i++) {
                boolean overshot = free ? gradient[i] * trialGradient[i] < 0 : agreement < 0;
                strides[i] = overshot ? 0.5 * strides[i] : Math.min(1, 1.2 * strides[i]);
            }
        }
    }

    private void differentiate(Run run, Goal goal, double[] into, Adjoint.@Nullable Listener listener) {
        Arrays.fill(weights, 0);
        int step = goal.slope(run, weights);
        adjoint.ofStates(run, step, weights, into, listener);
        Arrays.fill(into, space.sizeUpTo(step), space.sizeUpTo(goal.lastStep()), 0);
    }

    /** Sets the trial path, and returns the gain that the gradient predicts. */
    private double propose(int last) {
        int size = space.sizeUpTo(last);
        double[] from = current.path.z;
        double[] to = trial.path.z;
        trial.path.set(current.path);
        if (fence.isEmpty()) {
            for (int block = 0; block <= last; block++) {
                aim(block, to);
            }
        } else if (!fence.bestPoint(from, gradient, strides, size, to)) {
            return 0;
        }
        space.settle(trial.path, last, current.path);
        double gain = 0;
        for (int i = 0; i < size; i++) {
            gain += to[i] == from[i] ? 0 : gradient[i] * (to[i] - from[i]);
        }
        return gain;
    }

    private void aim(int block, double[] z) {
        Region region = space.region(block);
        int at = space.offset(block);
        if (!region.isFree() && region.size() > 0) {
            region.aim(z, at, gradient, strides[at]);
            return;
        }
        for (int i = at; i < at + region.size(); i++) {
            if (Math.abs(gradient[i]) > 0) {
                double move = strides[i] >= 1 ? Double.MAX_VALUE : strides[i] * space.width(i);
                z[i] = Doubles.clamp(z[i] + Math.copySign(move, gradient[i]), space.low[i], space.high[i]);
            }
        }
    }

    /** Tries all discrete changes that promise a gain, then ever fewer, and returns whether any gained. */
    private boolean reconsider(Goal goal) {
        if (switches == null) {
            switches = new Switches(machine);
        }
        switches.reset(current);
        differentiate(current, goal, gradient, switches);
        for (int count = switches.count(goal.resolution(score)); count > 0 && !budget.isExpired(); count /= 2) {
            trial.path.set(current.path);
            switches.apply(count, trial.path);
            double reached = tryOut(goal);
            if (reached > score) {
                score = reached;
                swap();
                fence.clear();
                return true;
            }
        }
        return false;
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
