package org.hpz.reach.internal.paths;

import java.util.List;
import java.util.SplittableRandom;
import org.hpz.core.spi.Budget;
import org.jspecify.annotations.Nullable;

/** The searches that push extremes outward, with the working memory of one thread. */
final class Frontier {
    /** A climb ends when it expects less than this share of the width. */
    private static final double RESOLUTION = 2e-5;

    /** A climb may well make up this share of the width. */
    private static final double PROMISING = 0.25;

    private final Machine machine;
    private final Path centre;
    private final Extremes extremes;
    private final Budget budget;
    private final Climber climber;
    private final Recorder recorder;
    private @Nullable Steering steering;

    /** The guards that held back the best climb of the current search. */
    private List<Wall> walls = List.of();

    Frontier(Machine machine, Path centre, Extremes extremes, Budget budget) {
        this.machine = machine;
        this.centre = centre;
        this.extremes = extremes;
        this.budget = budget;
        climber = new Climber(machine, budget);
        recorder = new Recorder(machine, budget);
    }

    /** Starts work on a new request, and returns this. */
    Frontier renewed() {
        recorder.renew();
        return this;
    }

    private Steering steering() {
        if (steering == null) {
            steering = new Steering(machine, null, budget);
        }
        return steering;
    }

    void sample(int index) {
        Run run = climber.run();
        Sampler.draw(machine.space, centre, 0, index, run.path);
        record(run.path);
    }

    private void record(Path path) {
        Run run = climber.run();
        run.path.set(path);
        run.simulate(0);
        recorder.record(run, extremes);
    }

    /** Steers from the centre into modes that no sample took, and towards errors of the model. */
    void prospect() {
        int mode = extremes.modes().nextClearBit(0);
        for (int i = 0; i < Prospector.MAX_SOUGHT_MODES && machine.guards.length > Math.max(1, mode); i++) {
            Path entering = prospector().enter(mode, centre);
            if (entering != null) {
                record(entering);
            }
            mode = extremes.modes().nextClearBit(mode + 1);
        }
        if (machine.mayFail()) {
            prospector().seekErrors(centre, 0, machine.steps());
        }
    }

    private Prospector prospector() {
        return new Prospector(machine, steering(), recorder.examiner());
    }

    private Path follow(Hint hint, Path base, int last) {
        return machine.guards.length > 1 ? steering().follow(hint, base, last) : machine.space.locate(hint, base);
    }

    void offer(Hint hint) {
        record(follow(hint, centre, machine.steps()));
    }

    void probe(int step, Hint near) {
        Path path = follow(near, centre, step + 1);
        record(path);
        if (machine.mayFail()) {
            prospector().seekErrors(path, step, step + 1);
        }
    }

    /** Climbs from a hint. */
    void climb(int step, int measure, Hint from) {
        Side side = new Side(step, measure);
        climb(follow(from, side.holder(), step), side, true);
    }

    /** Climbs from the path that holds a bound, from the leaders of a swarm, and from paths made of the best of these. */
    void search(int step, int measure, @Nullable Swarm swarm, int crossings, int restarts, int seed) {
        Side side = new Side(step, measure);
        climb(side.holder(), side, false);
        walls = climber.walls();
        if (swarm != null) {
            for (Swarm.Leader leader : swarm.leaders(step, measure)) {
                if (lag(leader) < PROMISING) {
                    climb(swarm.path(leader, side.holder()), side, true);
                }
            }
        }
        if (crossings + restarts > 0) {
            Restarts starts =
                    new Restarts(machine, steering(), new SplittableRandom((131L * step + measure) * 8191 + seed));
            cross(side, starts, crossings);
            for (int turn = 0; turn < restarts && !budget.isExpired(); turn++) {
                // A trajectory that is extreme at one step often is so, after a few changes, at the next.
                int other = Math.max(0, Math.min(machine.steps(), step + (seed % 2 == 0 ? -1 : 1)));
                Path from = turn == 0
                        ? new Side(other, measure).holder()
                        : turn % 4 == 3 ? starts.shaken(side.holder(), step) : starts.fresh(centre);
                climb(from, side, false);
            }
        }
    }

    /** Climbs beyond guards that the best path comes near, and from the other end of those that it follows. */
    private void cross(Side side, Restarts starts, int count) {
        Path best = side.holder();
        for (Wall wall : count == 0 ? List.<Wall>of() : starts.nearWalls(best, side.step, walls, count)) {
            Path beyond = starts.across(best, wall);
            if (beyond != null) {
                climb(beyond, side, true);
            }
        }
        Path opposite = count > 1 ? starts.mirrored(side.holder(), side.step) : null;
        if (opposite != null) {
            climb(opposite, side, true);
        }
    }

    /** Returns how far a leader is behind its bound, as a share of the width. */
    double lag(Swarm.Leader leader) {
        double behind = new Side(leader.step(), leader.measure()).bound() - leader.score();
        return behind / extremes.width(leader.step(), leader.measure() / 2);
    }

    /** A confined climb leaves its sequence of modes only for a new record, or it would slip back to the old one. */
    private void climb(Path from, Side side, boolean confined) {
        double bound = side.bound();
        if (climber.climb(from, side, confined ? bound : Double.NEGATIVE_INFINITY) > bound) {
            walls = climber.walls();
        }
        recorder.record(climber.run(), extremes);
        Path failure = climber.failure();
        if (failure != null) {
            record(failure);
        }
    }

    /** One state at one step, negated for a lower bound. */
    private final class Side implements Goal {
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

        Path holder() {
            Path holder = extremes.holder(extremes.side(step, state, upper));
            return holder != null ? holder : centre;
        }

        @Override
        public int lastStep() {
            return step;
        }

        @Override
        public double score(Run run) {
            return run.reached() < step
                    ? Double.NEGATIVE_INFINITY
                    : upper ? run.state(step, state) : -run.state(step, state);
        }

        @Override
        public int slope(Run run, double[] weights) {
            weights[state] = upper ? 1 : -1;
            return step;
        }

        @Override
        public double resolution(double score) {
            return Math.max(RESOLUTION * extremes.width(step, state), 1e-13 * Math.abs(score));
        }
    }
}
