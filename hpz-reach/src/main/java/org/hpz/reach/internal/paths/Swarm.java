package org.hpz.reach.internal.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hpz.core.spi.Budget;

/**
 * Many trajectories that grow together, to find the sequences of modes that lead farthest.
 *
 * <p>At each step every member tries several inputs, and a {@link Thinning} keeps the results spread out. Independent
 * samples would have to guess all inputs at once. The values are rough, and only serve as starts of climbs.
 */
final class Swarm {
    /** For each side, the best members of so many different sequences of branches are remembered. */
    private static final int LEADERS = 4;

    private static final int MAX_MOVES = 8;
    private static final int MIN_MEMBERS = 32;
    private static final int MAX_NUMBERS = 4_000_000;

    private final Machine machine;
    private final Path[] moves;
    private final List<double[]> starts = new ArrayList<>();

    /** For each step after the first, each member's parent times the number of moves, plus its move. */
    private final List<int[]> origins = new ArrayList<>();

    /** For each step and side, the leading members, or -1. */
    private final List<int[]> leaders = new ArrayList<>();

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

    /** Grows a swarm with about so many evaluations of nodes. It stays empty if that is too few. */
    Swarm(Machine machine, Path centre, long work, Budget budget) {
        this.machine = machine;
        moves = moves(centre);
        long steps = Math.max(1, machine.steps());
        long numbers = steps + machine.space.sizeUpTo(0) + (long) moves.length * machine.carried;
        int members = (int) Math.min(work / (steps * moves.length * machine.tape.size()), MAX_NUMBERS / numbers);
        Run run = new Run(machine);
        run.path.set(centre);
        Generation generation = first(members < MIN_MEMBERS ? 0 : members, run);
        for (int step = 0; generation.count > 0 && !budget.isExpired(); step++) {
            leaders.add(leaders(generation));
            if (step == machine.steps()) {
                break;
            }
            generation = next(generation, step, members, run);
        }
    }

    /** Returns paths whose inputs and preferred modes differ from each other at every step, as far as they can. */
    private Path[] moves(Path centre) {
        Space space = machine.space;
        int size = space.steps == 0 ? 0 : space.region(1).size();
        int corners = space.isBox() ? Math.min(MAX_MOVES, 1 << Math.min(size, MAX_MOVES)) : size == 0 ? 1 : MAX_MOVES;
        Run run = new Run(machine);
        run.path.set(centre);
        run.simulate(space.steps);
        Path[] paths = new Path[Math.min(MAX_MOVES, run.overlapped() ? corners * machine.guards.length : corners)];
        SplittableRandom random = new SplittableRandom(1);
        for (int move = 0; move < paths.length; move++) {
            Path path = centre.copy();
            space.draw(path, centre, 1, 1, 1, random);
            for (int block = 1;
                    block <= space.steps && space.isBox() && (1 << Math.min(size, 30)) == corners;
                    block++) {
                for (int i = 0, at = space.offset(block); i < size; i++, at++) {
                    path.z[at] = ((move >> i) & 1) == 1 ? space.high[at] : space.low[at];
                }
            }
            if (run.overlapped() && paths.length == corners * machine.guards.length) {
                Arrays.fill(path.modes, move / corners);
            }
            paths[move] = path;
        }
        return paths;
    }

    private Generation first(int members, Run run) {
        Region region = machine.space.region(0);
        SplittableRandom random = new SplittableRandom(members);
        double[] states = new double[members * machine.carried];
        for (int i = 0; i < members; i++) {
            double[] start = new double[region.size()];
            region.draw(start, 0, 0.25 * (i % 4), random);
            if (!region.settle(start, 0)) {
                System.arraycopy(run.path.z, 0, start, 0, start.length);
            }
            starts.add(start);
            region.values(start, 0, states, i * machine.carried);
        }
        return new Generation(states, new int[members], members);
    }

    private Generation next(Generation parents, int step, int members, Run run) {
        int carried = machine.carried;
        double[] states = new double[parents.count * moves.length * carried];
        int[] histories = new int[parents.count * moves.length];
        int[] origin = new int[histories.length];
        int count = 0;
        for (int move = 0; move < moves.length; move++) {
            machine.space.copyStep(moves[move], step, run.path);
            for (int parent = 0; parent < parents.count; parent++) {
                System.arraycopy(parents.states, parent * carried, run.states, step * carried, carried);
                if (run.advance(step)) {
                    System.arraycopy(run.states, (step + 1) * carried, states, count * carried, carried);
                    histories[count] = parents.histories[parent] * 0x01000193 + run.branches[step] + 1;
                    origin[count++] = parent * moves.length + move;
                }
            }
        }
        int[] kept = Thinning.keep(states, carried, count, members);
        for (int i = 0; i < kept.length; i++) {
            System.arraycopy(states, kept[i] * carried, states, i * carried, carried);
            histories[i] = histories[kept[i]];
            origin[i] = origin[kept[i]];
        }
        origins.add(Arrays.copyOf(origin, kept.length));
        return new Generation(states, histories, kept.length);
    }

    private int[] leaders(Generation generation) {
        int[] best = new int[2 * machine.states * LEADERS];
        Arrays.fill(best, -1);
        double[] scores = new double[LEADERS];
        for (int side = 0; side < 2 * machine.states; side++) {
            Arrays.fill(scores, Double.NEGATIVE_INFINITY);
            int at = side * LEADERS;
            for (int member = 0; member < generation.count; member++) {
                double score = (side % 2 == 1 ? 1 : -1) * generation.states[member * machine.carried + side / 2];
                if (!(score > scores[LEADERS - 1])) {
                    continue;
                }
                int rank = 0;
                while (rank < LEADERS - 1
                        && best[at + rank] >= 0
                        && generation.histories[best[at + rank]] != generation.histories[member]) {
                    rank++;
                }
                if (score > scores[rank]) {
                    for (; rank > 0 && score > scores[rank - 1]; rank--) {
                        scores[rank] = scores[rank - 1];
                        best[at + rank] = best[at + rank - 1];
                    }
                    scores[rank] = score;
                    best[at + rank] = member;
                }
            }
        }
        return best;
    }

    /** Returns the paths that lead farthest on one side, each with other branches. Later steps follow {@code base}. */
    List<Path> leaders(int step, int state, boolean upper, Path base) {
        List<Path> paths = new ArrayList<>();
        for (int rank = 0; rank < LEADERS && step < leaders.size(); rank++) {
            int member = leaders.get(step)[(2 * state + (upper ? 1 : 0)) * LEADERS + rank];
            if (member >= 0) {
                Path path = base.copy();
                for (int k = step - 1; k >= 0; k--) {
                    int origin = origins.get(k)[member];
                    machine.space.copyStep(moves[origin % moves.length], k, path);
                    member = origin / moves.length;
                }
                System.arraycopy(starts.get(member), 0, path.z, 0, machine.space.sizeUpTo(0));
                paths.add(path);
            }
        }
        return paths;
    }
}
