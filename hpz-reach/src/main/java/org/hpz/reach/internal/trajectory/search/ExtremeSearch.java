package org.hpz.reach.internal.trajectory.search;

import java.util.List;
import java.util.SplittableRandom;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.trajectory.Hint;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.ScenarioSampler;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.jspecify.annotations.Nullable;

/** The searches that push extremes outward, with the working memory of one thread. */
final class ExtremeSearch {
    /** A climb ends when it expects less than this share of the width. */
    private static final double RESOLUTION = 2e-5;

    /** A climb may well make up this share of the width. */
    private static final double PROMISING = 0.25;

    private final UnrolledModel unrolled;
    private final Scenario centre;
    private final Extremes extremes;
    private final Budget budget;
    private final GradientAscent ascent;
    private final ExtremeRecorder recorder;
    private @Nullable NewtonSearch newton;

    /** The guards that held back the best climb of the current search. */
    private List<PathConstraint> constraints = List.of();

    ExtremeSearch(UnrolledModel unrolled, Scenario centre, Extremes extremes, Budget budget) {
        this.unrolled = unrolled;
        this.centre = centre;
        this.extremes = extremes;
        this.budget = budget;
        ascent = new GradientAscent(unrolled, budget);
        recorder = new ExtremeRecorder(unrolled, budget);
    }

    /** Starts work on a new request, and returns this. */
    ExtremeSearch renewed() {
        recorder.renew();
        return this;
    }

    private NewtonSearch newton() {
        if (newton == null) {
            newton = new NewtonSearch(unrolled, null, budget);
        }
        return newton;
    }

    void sample(int index) {
        Rollout run = ascent.run();
        ScenarioSampler.draw(unrolled.space, centre, 0, index, run.scenario);
        record(run.scenario);
    }

    private void record(Scenario scenario) {
        Rollout run = ascent.run();
        run.scenario.set(scenario);
        run.simulate(0);
        recorder.record(run, extremes);
    }

    /** Steers from the centre into modes that no sample took, and towards errors of the model. */
    void searchBoundaries() {
        int mode = extremes.modes().nextClearBit(0);
        for (int i = 0; i < BoundarySearch.MAX_SOUGHT_MODES && unrolled.guards.length > Math.max(1, mode); i++) {
            Scenario entering = boundaries().enter(mode, centre);
            if (entering != null) {
                record(entering);
            }
            mode = extremes.modes().nextClearBit(mode + 1);
        }
        if (unrolled.transition.mayFail()) {
            boundaries().seekErrors(centre, 0, unrolled.steps());
        }
    }

    private BoundarySearch boundaries() {
        return new BoundarySearch(unrolled, newton(), recorder.traces());
    }

    private Scenario follow(Hint hint, Scenario base, int last) {
        return unrolled.guards.length > 1 ? newton().follow(hint, base, last) : unrolled.space.locate(hint, base);
    }

    void offer(Hint hint) {
        record(follow(hint, centre, unrolled.steps()));
    }

    void probe(int step, Hint near) {
        Scenario scenario = follow(near, centre, step + 1);
        record(scenario);
        if (unrolled.transition.mayFail()) {
            boundaries().seekErrors(scenario, step, step + 1);
        }
    }

    /** Climbs from a hint. */
    void climb(int step, int measure, Hint from) {
        Side side = new Side(step, measure);
        climb(follow(from, side.holder(), step), side, true);
    }

    /**
     * Climbs from the scenario that holds a bound, from the leaders of a beam, and from scenarios made of the best of
     * these.
     */
    void search(int step, int measure, @Nullable BeamSearch beam, int crossings, int restarts, int seed) {
        Side side = new Side(step, measure);
        climb(side.holder(), side, false);
        constraints = ascent.constraints();
        if (beam != null) {
            for (BeamSearch.Leader leader : beam.leaders(step, measure)) {
                if (lag(leader) < PROMISING) {
                    climb(beam.scenario(leader, side.holder()), side, true);
                }
            }
        }
        if (crossings + restarts > 0) {
            Restarts starts =
                    new Restarts(unrolled, newton(), new SplittableRandom((131L * step + measure) * 8191 + seed));
            cross(side, starts, crossings);
            for (int turn = 0; turn < restarts && !budget.isExpired(); turn++) {
                // A trajectory that is extreme at one step often is so, after a few changes, at the next.
                int other = Math.max(0, Math.min(unrolled.steps(), step + (seed % 2 == 0 ? -1 : 1)));
                Scenario from = turn == 0
                        ? new Side(other, measure).holder()
                        : turn % 4 == 3 ? starts.shaken(side.holder(), step) : starts.fresh(centre);
                climb(from, side, false);
            }
        }
    }

    /** Climbs beyond guards that the best scenario comes near, and from the other end of those that it follows. */
    private void cross(Side side, Restarts starts, int count) {
        Scenario best = side.holder();
        for (PathConstraint constraint :
                count == 0 ? List.<PathConstraint>of() : starts.nearConstraints(best, side.step, constraints, count)) {
            Scenario beyond = starts.across(best, constraint);
            if (beyond != null) {
                climb(beyond, side, true);
            }
        }
        Scenario opposite = count > 1 ? starts.mirrored(side.holder(), side.step) : null;
        if (opposite != null) {
            climb(opposite, side, true);
        }
    }

    /** Returns how far a leader is behind its bound, as a share of the width. */
    double lag(BeamSearch.Leader leader) {
        double behind = new Side(leader.step(), leader.measure()).bound() - leader.score();
        return behind / extremes.width(leader.step(), leader.measure() / 2);
    }

    /** A confined climb leaves its sequence of modes only for a new record, or it would slip back to the old one. */
    private void climb(Scenario from, Side side, boolean confined) {
        double bound = side.bound();
        if (ascent.climb(from, side, confined ? bound : Double.NEGATIVE_INFINITY) > bound) {
            constraints = ascent.constraints();
        }
        recorder.record(ascent.run(), extremes);
        Scenario failure = ascent.failure();
        if (failure != null) {
            record(failure);
        }
    }

    /** One state at one step, negated for a lower bound. */
    private final class Side implements Objective {
        private final int step;
        private final int state;
        private final boolean upper;

        Side(int step, int measure) {
            this.step = step;
            this.state = measure / 2;
            this.upper = measure % 2 == 1;
        }

        double bound() {
            return extremes.score(extremes.side(step, state, upper));
        }

        Scenario holder() {
            Scenario holder = extremes.holder(extremes.side(step, state, upper));
            return holder != null ? holder : centre;
        }

        @Override
        public int lastStep() {
            return step;
        }

        @Override
        public double score(Rollout run) {
            return run.reached() < step
                    ? Double.NEGATIVE_INFINITY
                    : upper ? run.state(step, state) : -run.state(step, state);
        }

        @Override
        public int slope(Rollout run, double[] weights) {
            weights[state] = upper ? 1 : -1;
            return step;
        }

        @Override
        public double resolution(double score) {
            return Math.max(RESOLUTION * extremes.width(step, state), 1e-13 * Math.abs(score));
        }
    }
}
