package org.hpz.reach.internal.trajectory.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.trajectory.WorkClock;
import org.hpz.reach.internal.trajectory.region.Region;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.ScenarioSpace;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;

/**
 * Many trajectories that grow together, to find the sequences of modes that lead farthest.
 *
 * <p>At each step every member tries several inputs, and a {@link Thinning} keeps the results spread out. Independent
 * samples would have to guess all inputs at once. The values are rough, and only serve as starts of climbs.
 */
final class BeamSearch {
    /** For each measure, the best members of so many different sequences of branches are remembered. */
    static final int LEADERS = 6;

    /** The share of a start's coordinates that lie at a bound is between this and 1. */
    private static final double AT_BOUND = 0.4;

    /** The nominal work of thinning and ranking, for each state of a point. Whitening adds one for each pair. */
    private static final long THINNING_WORK = 25;

    /** A larger beam outgrows the caches. */
    private static final int MAX_MEMBERS = 20_000;

    private static final int MAX_MOVES = 8;
    private static final int MIN_MEMBERS = 32;
    private static final int MAX_SEARCHED = 10_000;
    private static final int MAX_NUMBERS = 4_000_000;

    private final UnrolledModel unrolled;
    private final Measures measures;
    private final SplittableRandom random;
    private final Scenario[] moves;
    private long work;
    private final List<double[]> starts = new ArrayList<>();

    /** For each step after the first, each member's parent times the number of moves, plus its move. */
    private final List<int[]> origins = new ArrayList<>();

    /** One list for each step and measure. */
    private final List<List<Leader>> leaders = new ArrayList<>();

    /** The states and parameters of the members at one step, and a hash of each one's branches so far. */
    private static final class Generation {
        final double[] states;
        final int[] histories;
        final int count;

        Generation(double[] states, int[] histories, int count) {
            this.states = states;
            this.histories = histories;
            this.count = count;
        }
    }

    /** What members are ranked by. */
    interface Measures {
        int count();

        /** Returns one measure of the states and parameters that start at an index. */
        double of(int measure, int step, double[] points, int at);
    }

    /** A member that is among the best at a step, by one measure. */
    record Leader(int step, int measure, int member, double score) {}

    /** Returns how many members take about so much work, within what makes sense for a beam. */
    static int affordable(UnrolledModel unrolled, long work) {
        long moves = Math.min(MAX_MOVES, 1L << Math.min(unrolled.inputs, MAX_MOVES));
        long members = work / (Math.max(1, unrolled.steps()) * moves * moveWork(unrolled));
        return (int) Math.max(MIN_MEMBERS, Math.min(MAX_MEMBERS, members));
    }

    private static long moveWork(UnrolledModel unrolled) {
        return unrolled.stepWork + (THINNING_WORK + unrolled.carried / 2) * unrolled.carried;
    }

    /** Grows a beam of this many members, or of fewer if memory asks for that. */
    BeamSearch(UnrolledModel unrolled, int population, Measures measures, SplittableRandom random, Budget budget) {
        this.unrolled = unrolled;
        this.measures = measures;
        this.random = random;
        Scenario centre = Objects.requireNonNull(unrolled.centre);
        moves = moves(centre);
        long numbers = unrolled.steps() / 2 + unrolled.space.sizeUpTo(0) + (long) moves.length * (unrolled.carried + 2);
        boolean fits = (unrolled.steps() + 1L) * measures.count() * LEADERS <= MAX_NUMBERS;
        int members = fits && population > 1 ? (int) Math.min(population, Math.max(2, MAX_NUMBERS / numbers)) : 0;
        Rollout run = new Rollout(unrolled);
        run.scenario.set(centre);
        WorkClock clock = new WorkClock();
        Generation generation = first(members, run, budget);
        for (int step = 0; generation.count > 0 && !budget.isExpired(); step++) {
            for (int measure = 0; measure < measures.count(); measure++) {
                clock.add(generation.count);
                leaders.add(leaders(generation, step, measure));
            }
            if (step == unrolled.steps()) {
                break;
            }
            generation = next(generation, step, members, run);
        }
    }

    /** Returns scenarios whose inputs and preferred modes differ from each other at every step, as far as they can. */
    private Scenario[] moves(Scenario centre) {
        ScenarioSpace space = unrolled.space;
        int size = space.steps == 0 ? 0 : space.region(1).size();
        int corners = space.isBox() ? Math.min(MAX_MOVES, 1 << Math.min(size, MAX_MOVES)) : size == 0 ? 1 : MAX_MOVES;
        Rollout run = new Rollout(unrolled);
        run.scenario.set(centre);
        run.simulate(space.steps);
        Scenario[] scenarios =
                new Scenario[Math.min(MAX_MOVES, run.overlapped() ? corners * unrolled.guards.length : corners)];
        for (int move = 0; move < scenarios.length; move++) {
            Scenario scenario = centre.copy();
            space.draw(scenario, centre, 1, 1, 1, random);
            for (int block = 1;
                    block <= space.steps && space.isBox() && (1 << Math.min(size, 30)) == corners;
                    block++) {
                for (int i = 0, at = space.offset(block); i < size; i++, at++) {
                    scenario.z[at] = ((move >> i) & 1) == 1 ? space.high[at] : space.low[at];
                }
            }
            if (run.overlapped() && scenarios.length == corners * unrolled.guards.length) {
                Arrays.fill(scenario.modes, move / corners);
            }
            scenarios[move] = scenario;
        }
        // Some guards open only for inputs between the corners. Looking for them thins the beam, so only some beams do.
        if (size > 0 && unrolled.transition.isBranching() && random.nextBoolean()) {
            scenarios = Arrays.copyOf(scenarios, scenarios.length + 1);
            scenarios[scenarios.length - 1] = centre.copy();
            space.draw(scenarios[scenarios.length - 1], centre, 0, 0, 1, random);
        }
        return scenarios;
    }

    private Generation first(int population, Rollout run, Budget budget) {
        Region region = unrolled.space.region(0);
        // Each point of a constrained set takes a search.
        int members =
                region.isFree() ? population : Math.min(population, MIN_MEMBERS + MAX_SEARCHED / (1 + region.size()));
        double[] states = new double[members * unrolled.carried];
        for (int i = 0; i < members && (i % MIN_MEMBERS != 0 || !budget.isExpired()); i++) {
            double[] start = new double[region.size()];
            region.draw(start, 0, AT_BOUND + (1 - AT_BOUND) * random.nextDouble(), random);
            if (!region.settle(start, 0)) {
                System.arraycopy(run.scenario.z, 0, start, 0, start.length);
            }
            starts.add(start);
            region.values(start, 0, states, i * unrolled.carried);
        }
        return new Generation(states, new int[members], starts.size());
    }

    private Generation next(Generation parents, int step, int members, Rollout run) {
        int carried = unrolled.carried;
        double[] states = new double[parents.count * moves.length * carried];
        int[] histories = new int[parents.count * moves.length];
        int[] origin = new int[histories.length];
        int count = 0;
        for (int move = 0; move < moves.length; move++) {
            unrolled.space.copyStep(moves[move], step, run.scenario, step);
            for (int parent = 0; parent < parents.count; parent++) {
                System.arraycopy(parents.states, parent * carried, run.states, step * carried, carried);
                if (run.advance(step)) {
                    System.arraycopy(run.states, (step + 1) * carried, states, count * carried, carried);
                    histories[count] = parents.histories[parent] * 0x01000193 + run.branches[step] + 1;
                    origin[count++] = parent * moves.length + move;
                }
            }
        }
        work += histories.length * moveWork(unrolled);
        int[] kept = Thinning.keep(states, carried, count, members, random);
        for (int i = 0; i < kept.length; i++) {
            System.arraycopy(states, kept[i] * carried, states, i * carried, carried);
            histories[i] = histories[kept[i]];
            origin[i] = origin[kept[i]];
        }
        origins.add(Arrays.copyOf(origin, kept.length));
        return new Generation(states, histories, kept.length);
    }

    private List<Leader> leaders(Generation generation, int step, int measure) {
        List<Leader> best = new ArrayList<>();
        double least = Double.NEGATIVE_INFINITY;
        for (int member = 0; member < generation.count; member++) {
            double score = measures.of(measure, step, generation.states, member * unrolled.carried);
            if (score > least) {
                enter(new Leader(step, measure, member, score), best, generation.histories);
                least = best.size() == LEADERS ? best.get(LEADERS - 1).score() : least;
            }
        }
        return best;
    }

    /** Puts a candidate into a falling list, in place of the one with the same branches or else of the last. */
    private static void enter(Leader candidate, List<Leader> best, int[] histories) {
        int rival = 0;
        while (rival < Math.min(best.size(), LEADERS - 1)
                && histories[best.get(rival).member()] != histories[candidate.member()]) {
            rival++;
        }
        if (rival < best.size()) {
            if (best.get(rival).score() >= candidate.score()) {
                return;
            }
            best.remove(rival);
        }
        while (rival > 0 && best.get(rival - 1).score() < candidate.score()) {
            rival--;
        }
        best.add(rival, candidate);
    }

    /** Returns the nominal work that growing it took. */
    long work() {
        return work;
    }

    /** Returns the leaders of each step and measure that has any: the best first, and each with other branches. */
    List<List<Leader>> leaders() {
        List<List<Leader>> all = new ArrayList<>(leaders);
        all.removeIf(List::isEmpty);
        return all;
    }

    /** Returns a leader's scenario, which follows {@code base} at the later steps. */
    Scenario scenario(Leader leader, Scenario base) {
        Scenario scenario = base.copy();
        int member = leader.member();
        for (int step = leader.step() - 1; step >= 0; step--) {
            int origin = origins.get(step)[member];
            unrolled.space.copyStep(moves[origin % moves.length], step, scenario, step);
            member = origin / moves.length;
        }
        System.arraycopy(starts.get(member), 0, scenario.z, 0, unrolled.space.sizeUpTo(0));
        return scenario;
    }
}
