package org.hpz.reach.internal.trajectory.search;

import java.util.List;
import java.util.SplittableRandom;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.trajectory.Hint;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.ScenarioSampler;
import org.hpz.reach.internal.trajectory.simulate.Survival;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.jspecify.annotations.Nullable;

/** The samples and climbs that push extremes outward, with the working memory of one thread. */
final class ExtremeSearch {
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

    /** Returns the nominal work of all climbs. */
    long work() {
        return ascent.work() + recorder.work();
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
        Survival.prolong(unrolled, run, unrolled.steps(), index);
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
        return unrolled.transition.isGuarded() ? newton().follow(hint, base, last) : unrolled.space.locate(hint, base);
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
        Side side = side(step, measure);
        climb(follow(from, side.holder(), step), side, true);
    }

    /** Climbs from the scenario that holds a bound, and from beyond so many of its guards. */
    void search(int step, int measure, int crossings) {
        Side side = side(step, measure);
        climb(side.holder(), side, false);
        constraints = ascent.constraints();
        if (crossings > 0) {
            cross(side, new Restarts(unrolled, newton(), new SplittableRandom(131L * step + measure)), crossings);
        }
    }

    /** Climbs beyond guards that the best scenario comes near, and from the other end of those that it follows. */
    private void cross(Side side, Restarts starts, int count) {
        Scenario best = side.holder();
        for (PathConstraint constraint : starts.nearConstraints(best, side.lastStep(), constraints, count)) {
            Scenario beyond = starts.across(best, constraint);
            if (beyond != null) {
                climb(beyond, side, true);
            }
        }
        Scenario opposite = count > 1 ? starts.mirrored(side.holder(), side.lastStep()) : null;
        if (opposite != null) {
            climb(opposite, side, true);
        }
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

    private Side side(int step, int measure) {
        return new Side(extremes, centre, step, measure);
    }
}
