package org.hpz.reach.internal.paths;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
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

    /** The evaluations of nodes for the first swarm. Each further one is four times as large. */
    private static final long SMALLEST_SWARM = 300_000;

    private static final int SWARMS = 4;
    private static final int MIN_EXPLORED = 16;

    /** A climb may well make up this share of the width. */
    private static final double PROMISING = 0.25;

    private final Machine machine;
    private final Budget budget;
    private final Extremes extremes;

    /** Grown when first needed. They depend on the model alone, so all forks share them. */
    private final @Nullable Swarm[] swarms;

    private int sampled;
    private @Nullable Climber climber;
    private @Nullable Recorder recorder;
    private @Nullable Steering steering;

    /** Starts with empty boxes for the steps from 0 to {@code steps}. */
    public InnerBoxes(Dynamics dynamics, int steps, Budget budget) {
        this.machine = new Machine(dynamics, steps);
        this.budget = budget;
        this.swarms = new Swarm[SWARMS];
        this.extremes = new Extremes(machine);
    }

    private InnerBoxes(InnerBoxes parent) {
        machine = parent.machine;
        budget = parent.budget;
        swarms = parent.swarms;
        extremes = new Extremes(parent.extremes);
        sampled = parent.sampled;
    }

    /** Simulates the next trajectories of a fixed sequence: the centre, corners, and random ones. */
    public void sample(int count) {
        Path centre = machine.centre;
        boolean first = sampled == 0;
        recorder().renew();
        for (int i = 0; centre != null && i < count && (sampled == 0 || !budget.isExpired()); i++) {
            Run run = climber().run();
            Sampler.draw(machine.space, centre, 0, sampled++, run.path);
            run.simulate(0);
            record(run);
        }
        if (centre != null && first && count > 0) {
            prospect(centre);
        }
    }

    private void prospect(Path centre) {
        int mode = extremes.modes().nextClearBit(0);
        for (int i = 0; i < Prospector.MAX_SOUGHT_MODES && machine.guards.length > Math.max(1, mode); i++) {
            Path entering = prospector().enter(mode, centre);
            if (entering != null) {
                record(entering);
            }
            mode = extremes.modes().nextClearBit(mode + 1);
        }
        if (!machine.total || machine.partial.length > 0) {
            prospector().seekErrors(centre, 0, machine.steps());
        }
    }

    /**
     * Looks near a hint for a trajectory that has no mode, or leaves a domain, when it goes from a step to the next. It
     * returns if it finds none, which proves nothing.
     */
    public void probe(int step, Hint near) {
        if (machine.centre != null && step < machine.steps()) {
            Path path = steering().follow(near, machine.centre, step + 1);
            recorder().renew();
            record(path);
            prospector().seekErrors(path, step, step + 1);
        }
    }

    /** Simulates the trajectory nearest to a hint. */
    public void offer(Hint hint) {
        if (machine.centre != null) {
            recorder().renew();
            record(steering().follow(hint, machine.centre, machine.steps()));
        }
    }

    /**
     * Pushes one bound outward. The first call climbs from the trajectory that set it. Further calls for the same bound
     * start elsewhere, more often each time.
     */
    public void improve(int step, int state, boolean upper) {
        Path centre = machine.centre;
        if (centre == null) {
            return;
        }
        recorder().renew();
        int earlier = extremes.countAttempt(extremes.side(step, state, upper));
        // The engine's hints say little about inputs, so with inputs the search is wider from the start.
        int level = earlier + (machine.inputs > 0 ? 1 : -1);
        Swarm swarm = machine.branching && level >= 0 && level < SWARMS ? swarm(level, centre) : null;
        int restarts = machine.affine ? 0 : earlier == 0 ? (machine.branching ? 2 : 0) : 2 << Math.min(earlier, 4);
        search(new Side(step, state, upper), swarm, restarts, earlier);
    }

    /** Climbs from the path that holds a bound, from the leaders of a swarm, and from paths made of the best of these. */
    private void search(Side side, @Nullable Swarm swarm, int restarts, int seed) {
        Path from = best(side.step, side.state, side.sign > 0);
        if (from == null) {
            return;
        }
        climb(from, side);
        List<Wall> walls = climber().walls();
        int measure = 2 * side.state + (side.sign > 0 ? 1 : 0);
        for (Swarm.Leader leader : swarm == null ? List.<Swarm.Leader>of() : swarm.leaders(side.step, measure)) {
            if (swarm != null && lag(leader) < PROMISING && climb(swarm.path(leader, from), side)) {
                walls = climber().walls();
            }
        }
        if (restarts > 0) {
            restart(side, restarts, walls, new SplittableRandom((131L * side.step + measure) * 8191 + seed));
        }
    }

    /**
     * Searches all bounds at once with a swarm of so many trajectories, and climbs from those that promise most. It finds
     * sequences of modes and inputs that no climb leads to. The cost is that of some tens of trajectories per member.
     */
    public void explore(int population) {
        Path centre = machine.centre;
        if (centre == null) {
            return;
        }
        recorder().renew();
        Swarm swarm = new Swarm(machine, centre, population, new Sides(machine.states), budget);
        List<List<Swarm.Leader>> groups = swarm.leaders();
        groups.sort(Comparator.comparingDouble(group -> lag(group.get(0))));
        for (List<Swarm.Leader> group : groups.subList(0, Math.min(groups.size(), MIN_EXPLORED + population / 4))) {
            Swarm.Leader first = group.get(0);
            Side side = new Side(first.step(), first.measure() / 2, first.measure() % 2 == 1);
            if (!budget.isExpired()) {
                search(side, swarm, machine.branching ? 2 : 0, population);
            }
        }
    }

    /** Returns how far a leader is behind its bound, as a share of the width. */
    private double lag(Swarm.Leader leader) {
        int state = leader.measure() / 2;
        double behind = extremes.score(extremes.side(leader.step(), state, leader.measure() % 2 == 1)) - leader.score();
        return behind / extremes.width(leader.step(), state);
    }

    private Swarm swarm(int level, Path centre) {
        synchronized (swarms) {
            Swarm swarm = swarms[level];
            if (swarm == null) {

                int population = Swarm.affordable(machine, SMALLEST_SWARM << (2 * level));
                swarm = new Swarm(machine, centre, population, new Sides(machine.states), budget);
                swarms[level] = swarm;
            }
            return swarm;
        }
    }

    private void restart(Side side, int count, List<Wall> known, SplittableRandom random) {
        Restarts restarts = new Restarts(machine, steering());
        List<Wall> walls = known;
        for (int turn = 0; turn < count && !budget.isExpired(); turn++) {
            Path best = best(side.step, side.state, side.sign > 0);
            Path from = turn % 8 == 1 ? neighbour(side, random) : null;
            if (best != null
                    && climb(from != null ? from : restarts.next(turn, best, walls, side.step, random), side)) {
                walls = climber().walls();
            }
        }
    }

    /** A trajectory that is extreme at one step often is so, after a few changes, at the next. */
    private @Nullable Path neighbour(Side side, SplittableRandom random) {
        int step = Math.max(0, Math.min(machine.steps(), side.step + (random.nextBoolean() ? 1 : -1)));
        return best(step, side.state, side.sign > 0);
    }

    /** Pushes one bound outward from a hint. The trajectory that set the bound fills in what the hint leaves open. */
    public void improve(int step, int state, boolean upper, Hint from) {
        Path base = best(step, state, upper);
        if (base != null) {
            recorder().renew();
            climb(steering().follow(from, base, step), new Side(step, state, upper));
        }
    }

    private @Nullable Path best(int step, int state, boolean upper) {
        Path holder = extremes.holder(extremes.side(step, state, upper));
        return holder != null ? holder : machine.centre;
    }

    /** Returns whether the climb went beyond the bound. */
    private boolean climb(Path from, Side side) {
        boolean beyond =
                climber().climb(from, side) > extremes.score(extremes.side(side.step, side.state, side.sign > 0));
        record(climber().run());
        Path failure = climber().failure();
        if (failure != null) {
            record(failure);
        }
        return beyond;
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

    private Prospector prospector() {
        return new Prospector(machine, steering(), recorder().examiner());
    }

    private void record(Path path) {
        Run run = climber().run();
        run.path.set(path);
        run.simulate(0);
        record(run);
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

    /** The lower and the upper side of each state, in turn. */
    private record Sides(int states) implements Swarm.Measures {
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
