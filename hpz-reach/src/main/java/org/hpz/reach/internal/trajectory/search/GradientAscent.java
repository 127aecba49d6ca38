package org.hpz.reach.internal.trajectory.search;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.trajectory.region.Region;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.ScenarioSpace;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.hpz.reach.internal.trajectory.tape.Doubles;
import org.jspecify.annotations.Nullable;

/**
 * Climbs to a local maximum of a objective along the adjoint gradient.
 *
 * <p>Most maxima lie at a corner, so the first step goes all the way there. Each coordinate has a stride of its own, which
 * shrinks when its slope changes sign; that finds maxima in the interior, however the coordinates are scaled. A step may
 * cross guards as long as it gains; a guard that costs becomes part of the {@link ActiveSet}.
 */
final class GradientAscent {
    /** Each guard that a climb follows takes a step to learn, so switching trajectories need this many. */
    private static final int MAX_STEPS = 100;

    private static final int MAX_SWITCH_ROUNDS = 12;
    private static final double SHRINK = 0.4;

    private final UnrolledModel unrolled;
    private final ScenarioSpace space;
    private final Budget budget;
    private final Adjoint adjoint;
    private final ActiveSet activeSet;
    private final double[] weights;
    private final double[] strides;
    private double[] gradient;
    private double[] trialGradient;
    private Rollout current;
    private Rollout trial;
    private double score;
    private long settlingWork;
    private @Nullable DiscreteMoves discreteMoves;
    private @Nullable Scenario failure;

    GradientAscent(UnrolledModel unrolled, Budget budget) {
        this.unrolled = unrolled;
        this.space = unrolled.space;
        this.budget = budget;
        adjoint = new Adjoint(unrolled);
        activeSet = new ActiveSet(unrolled, adjoint);
        weights = new double[unrolled.transition.model().variables()];
        strides = new double[space.low.length];
        gradient = new double[strides.length];
        trialGradient = new double[strides.length];
        current = new Rollout(unrolled);
        trial = new Rollout(unrolled);
    }

    /** Returns the run at which the last climb ended. */
    Rollout run() {
        return current;
    }

    /** Returns the nominal work of all climbs. Most steps that are computed are also differentiated. */
    long work() {
        return 3 * (current.work() + trial.work()) / 2 + activeSet.work() + settlingWork;
    }

    /** Returns the guards that held the last climb back. */
    List<PathConstraint> constraints() {
        return activeSet.constraints();
    }

    /** Returns a scenario of the last climb that seemed to meet an error of the model, or null. */
    @Nullable
    Scenario failure() {
        return failure;
    }

    /**
     * Climbs from a scenario, and returns the score reached.
     *
     * @param toll the score that a step must exceed in order to cross a guard
     */
    double climb(Scenario from, Objective objective, double toll) {
        return climb(from, objective, toll, false);
    }

    /**
     * Climbs with first strides in proportion to each coordinate's effect. Otherwise early inputs that hardly matter go
     * to their bounds at once, and upset all later switches.
     */
    double climbGently(Scenario from, Objective objective) {
        return climb(from, objective, Double.NEGATIVE_INFINITY, true);
    }

    private double climb(Scenario from, Objective objective, double toll, boolean gently) {
        failure = null;
        activeSet.clear();
        current.scenario.set(from);
        current.simulate(objective.lastStep());
        score = objective.score(current);
        if (score > Double.NEGATIVE_INFINITY) {
            int round = 0;
            do {
                ascend(objective, toll, gently);
            } while (round++ < MAX_SWITCH_ROUNDS
                    && (current.overlapped() || space.hasChoices())
                    && reconsider(objective));
        }
        return score;
    }

    private void ascend(Objective objective, double toll, boolean gently) {
        int last = objective.lastStep();
        int size = space.sizeUpTo(last);
        Arrays.fill(strides, 0, size, 1);
        differentiate(current, objective, gradient, null);
        if (gently) {
            scaleStrides(size);
        }
        for (int i = 0; i < MAX_STEPS && !budget.isExpired(); i++) {
            if (!(propose(last) > objective.resolution(score))) {
                if (!shrink(size)) {
                    return;
                }
                continue;
            }
            double reached = tryOut(objective);
            int parting = current.firstDifference(trial, last);
            if (reached > score && (parting < 0 || reached > toll)) {
                score = reached;
                differentiate(trial, objective, trialGradient, null);
                adaptStrides(last);
                swap();
                if (parting >= 0) {
                    activeSet.clear();
                }
                activeSet.moveTo(current);
            } else if (parting < 0 || !activeSet.learn(current, trial, parting, size)) {
                shrink(size);
            }
        }
    }

    private void scaleStrides(int size) {
        double most = 0;
        for (int i = 0; i < size; i++) {
            most = Math.max(most, Math.abs(gradient[i]) * space.width(i));
        }
        for (int i = 0; i < size && most > 0 && Double.isFinite(most); i++) {
            strides[i] = Math.abs(gradient[i]) * space.width(i) / most;
        }
    }

    /** Shortens all strides, and returns whether that may help even though the last step promised nothing. */
    private boolean shrink(int size) {
        for (int i = 0; i < size; i++) {
            strides[i] *= SHRINK;
        }
        return activeSet.shrink(SHRINK);
    }

    /** Simulates the trial scenario, and returns its score. */
    private double tryOut(Objective objective) {
        trial.simulate(objective.lastStep());
        if (failure == null && trial.failed()) {
            failure = trial.scenario.copy();
        }
        return objective.score(trial);
    }

    private void adaptStrides(int last) {
        for (int block = 0; block <= last; block++) {
            int from = space.offset(block);
            int to = space.offset(block + 1);
            boolean free = space.region(block).isFree();
            double agreement = 0;
            for (int i = from; i < to && !free; i++) {
                agreement += trialGradient[i] * (trial.scenario.z[i] - current.scenario.z[i]);
            }
            for (int i = from; i < to; i++) {
                boolean overshot = free ? gradient[i] * trialGradient[i] < 0 : agreement < 0;
                strides[i] = overshot ? 0.5 * strides[i] : Math.min(1, 1.2 * strides[i]);
            }
        }
    }

    private void differentiate(Rollout run, Objective objective, double[] into, Adjoint.@Nullable Listener listener) {
        Arrays.fill(weights, 0);
        int step = objective.slope(run, weights);
        adjoint.of(run, step, objective.moment(), weights, into, listener);
        Arrays.fill(into, space.sizeUpTo(step), space.sizeUpTo(objective.lastStep()), 0);
    }

    /** Sets the trial scenario, and returns the gain that the gradient predicts. */
    private double propose(int last) {
        int size = space.sizeUpTo(last);
        double[] from = current.scenario.z;
        double[] to = trial.scenario.z;
        trial.scenario.set(current.scenario);
        if (activeSet.isEmpty()) {
            for (int block = 0; block <= last; block++) {
                aim(block, to);
            }
        } else if (!activeSet.bestPoint(from, gradient, strides, size, to)) {
            return 0;
        }
        settlingWork += space.settle(trial.scenario, last, current.scenario);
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
    private boolean reconsider(Objective objective) {
        if (discreteMoves == null) {
            discreteMoves = new DiscreteMoves(unrolled);
        }
        discreteMoves.reset(current);
        differentiate(current, objective, gradient, discreteMoves);
        for (int count = discreteMoves.count(objective.resolution(score));
                count > 0 && !budget.isExpired();
                count /= 2) {
            trial.scenario.set(current.scenario);
            discreteMoves.apply(count, trial.scenario);
            double reached = tryOut(objective);
            if (reached > score) {
                score = reached;
                swap();
                activeSet.clear();
                return true;
            }
        }
        return false;
    }

    private void swap() {
        Rollout run = current;
        current = trial;
        trial = run;
        double[] slopes = gradient;
        gradient = trialGradient;
        trialGradient = slopes;
    }
}
