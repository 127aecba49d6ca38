package org.hpz.reach.internal.trajectory.search;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;

/**
 * Pushes extremes outward across the jumps and local maxima at which a climb ends, with a beam or with mutations. It
 * serves one request, on one thread.
 */
final class SwitchingSearch {
    /** A climb from a beam's leader may well make up this share of the width. */
    private static final double LEADER_LAG = 0.1;

    /** The same for a scenario that mutations have already improved. */
    private static final double MUTANT_LAG = 0.03;

    /** A gain of this share of the width is worth checking for rounding, and passing on to the neighbouring steps. */
    private static final double NOTABLE = 1e-3;

    /** Many short climbs from different starts gain more than a few long ones, so none has more trials than this. */
    private static final int MAX_TRIALS = 200;

    /** Holders of steps up to this far away mostly need only small changes. */
    private static final int NEAR = 3;

    /** The chance to start from a holder of any step, as suits a system that oscillates. */
    private static final double ANY_STEP = 0.2;

    /** The chance to start from a holder of any side, which brings in other sequences of modes. */
    private static final double ANY_SIDE = 0.1;

    /** The chance to ascend before mutating. It is low, since that often leads back to the present holder. */
    private static final double ASCEND_FIRST = 0.4;

    private final UnrolledModel unrolled;
    private final Scenario centre;
    private final Extremes extremes;
    private final SplittableRandom random;
    private final Budget budget;
    private final GradientAscent ascent;
    private final HillClimb hillClimb;
    private final Mutations mutations;
    private final ExtremeRecorder recorder;

    SwitchingSearch(UnrolledModel unrolled, Scenario centre, Extremes extremes, long seed, Budget budget) {
        this.unrolled = unrolled;
        this.centre = centre;
        this.extremes = extremes;
        this.budget = budget;
        random = new SplittableRandom(seed);
        ascent = new GradientAscent(unrolled, budget);
        hillClimb = new HillClimb(unrolled);
        mutations = new Mutations(unrolled, random);
        recorder = new ExtremeRecorder(unrolled, budget);
    }

    private long work() {
        return ascent.work() + hillClimb.work() + recorder.work();
    }

    /** Grows a beam with half of the work, and ascends from its most promising leaders. Returns the work done. */
    long explore(long work) {
        int population = BeamSearch.affordable(unrolled, work / 2);
        BeamSearch beam = new BeamSearch(unrolled, population, new Sides(unrolled.states), random, budget);
        List<List<BeamSearch.Leader>> groups = beam.leaders();
        groups.sort(Comparator.comparingDouble(
                group -> side(group.get(0)).lag(group.get(0).score())));
        long allowed = Math.max(work / 2, beam.work());
        for (int rank = 0; rank < BeamSearch.LEADERS; rank++) {
            for (int i = 0; i < groups.size() && work() <= allowed && !budget.isExpired(); i++) {
                if (rank < groups.get(i).size()) {
                    follow(beam, groups.get(i).get(rank), rank > 0);
                }
            }
        }
        return beam.work() + work();
    }

    /** A runner-up is confined to its own sequence of modes, or it would slip into the leader's. */
    private void follow(BeamSearch beam, BeamSearch.Leader leader, boolean confined) {
        Side side = side(leader);
        double lag = side.lag(leader.score());
        // A leader that ties with the bound is nearly always its holder, or has a flag at its limit.
        if (lag == 0 || lag >= LEADER_LAG) {
            return;
        }
        recorder.renew();
        Scenario scenario = beam.scenario(leader, side.holder());
        if (confined) {
            ascent.climb(scenario, side, side.bound());
            recorder.record(ascent.run(), extremes);
        } else {
            ascend(scenario, side);
        }
    }

    /** Mutates the holder of a related bound towards one bound, and passes a gain on. Returns the work done. */
    long mutate(int step, int measure) {
        Side side = side(step, measure);
        double before = side.bound();
        Scenario start = relative(step, measure);
        if (random.nextDouble() < ASCEND_FIRST) {
            ascend(start, side);
            start = ascent.run().scenario;
        }
        int trials = (int) (MAX_TRIALS * StrictMath.pow(0.1, random.nextDouble()));
        double score = hillClimb.climb(start, side, mutations, trials, this::recordIfNotable);
        if (side.lag(score) < MUTANT_LAG) {
            ascend(hillClimb.run().scenario, side);
        }
        if (side.lag(before) > NOTABLE) {
            passOn(step, measure, -1);
            passOn(step, measure, 1);
        }
        return work();
    }

    /** Returns the holder of a related bound. Half of the time it is shifted so that its extreme falls on this step. */
    private Scenario relative(int step, int measure) {
        int reach = random.nextDouble() < ANY_STEP ? unrolled.steps() : NEAR;
        int other = random.nextInt(Math.max(0, step - reach), Math.min(unrolled.steps(), step + reach) + 1);
        int otherMeasure = random.nextDouble() < ANY_SIDE ? random.nextInt(2 * unrolled.states) : measure;
        Scenario scenario = side(other, otherMeasure).holder().copy();
        if (random.nextBoolean()) {
            int from = random.nextBoolean() ? 0 : random.nextInt(Math.min(step, other) + 1);
            mutations.shift(scenario, from, unrolled.steps(), step - other);
        }
        return scenario;
    }

    /** Ascends at one step after the other from the holder of the last, as it is and shifted, while that gains. */
    private void passOn(int from, int measure, int direction) {
        for (int step = from + direction;
                step > 0 && step <= unrolled.steps() && !budget.isExpired();
                step += direction) {
            Side side = side(step, measure);
            double before = side.bound();
            Scenario scenario = side(step - direction, measure).holder().copy();
            ascend(scenario, side);
            if (unrolled.inputs > 0) {
                mutations.shift(scenario, 0, unrolled.steps(), direction);
                ascend(scenario, side);
            }
            if (side.lag(before) <= NOTABLE) {
                return;
            }
        }
    }

    private void ascend(Scenario from, Side side) {
        // Neither way is the better one on all models with jumps.
        if (unrolled.transition.isBranching() && random.nextBoolean()) {
            ascent.climbGently(from, side);
        } else {
            ascent.climb(from, side, Double.NEGATIVE_INFINITY);
        }
        recorder.record(ascent.run(), extremes);
    }

    private void recordIfNotable(Rollout run, int from) {
        if (extremes.isBeaten(run, from, NOTABLE)) {
            recorder.record(run, extremes);
        }
    }

    private Side side(BeamSearch.Leader leader) {
        return side(leader.step(), leader.measure());
    }

    private Side side(int step, int measure) {
        return new Side(extremes, centre, step, measure);
    }

    /** The lower and the upper side of each state, in turn. */
    private record Sides(int states) implements BeamSearch.Measures {
        @Override
        public int count() {
            return 2 * states;
        }

        @Override
        public double of(int measure, int step, double[] points, int at) {
            return measure % 2 == 1 ? points[at + measure / 2] : -points[at + measure / 2];
        }
    }
}
