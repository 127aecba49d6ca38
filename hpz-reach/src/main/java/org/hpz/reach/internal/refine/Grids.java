package org.hpz.reach.internal.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hpz.core.TooLargeException;
import org.hpz.reach.internal.cells.CellStep;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.model.Lattice;
import org.hpz.reach.internal.step.Doubt;
import org.hpz.reach.internal.step.InputParts;
import org.hpz.reach.internal.step.LeafRules;
import org.hpz.reach.internal.step.Starts;
import org.hpz.reach.internal.step.Stepper;
import org.hpz.reach.internal.work.Workers;

/**
 * Runs of the whole initial set that start afresh on cells at every step, each on a finer grid than the last. They
 * help where splitting the initial set cannot: against errors that come from the inputs, and branches that multiply.
 */
final class Grids {
    private static final int COARSEST = 8;
    private static final int FINEST = 1 << 16;

    /** The most work that one run is expected to take. */
    private static final long MOST_WORK = 15_000_000_000L;

    /** A run gains if it leaves at most this share of the last one's badness. */
    private static final double GAIN = 0.8;

    /** Up to this much work runs may fail to gain any number of times, and up to ten times as much once. */
    private static final long CHEAP = 200_000_000;

    /** So large a badness is mostly a branch that no trajectory takes, which goes all at once on some finer grid. */
    private static final double JUMP = 0.2;

    /** The badness below which no affordable grid in three, or in four, coordinates would beat the pieces. */
    private static final double[] LEAST_RIVAL = {0.02, 0.2};

    private final Job job;
    private final Stepper stepper;
    private final InputParts inputs;
    private final List<Starts> roots;
    private final Workers workers;
    private int continuous;
    private int resolution = COARSEST;
    private long lastWork;
    private int misses;
    private boolean exhausted;

    /** What the grids alone have shown. */
    Piece known;

    long work;

    Grids(Job job, Stepper stepper, InputParts inputs, List<Starts> roots, Workers workers, Piece unknown) {
        this.job = job;
        this.stepper = stepper;
        this.inputs = inputs;
        this.roots = roots;
        this.workers = workers;
        this.known = unknown;
        long[] denominators = job.transition().denominators();
        for (int i = 0; i < job.model().carried(); i++) {
            continuous += denominators[i] == Lattice.NONE ? 1 : 0;
        }
        known.badness = Double.POSITIVE_INFINITY;
    }

    /** Returns whether there are at most two coordinates besides counters and flags. */
    boolean isPlanar() {
        return continuous <= 2;
    }

    /** Returns whether another run might help. */
    boolean isPromising() {
        return !exhausted;
    }

    /**
     * Runs on the next grid.
     *
     * @param judge sets a piece's badness
     * @param fence the bounds that are known from all sources
     * @param rival the badness that the pieces have reached
     */
    void run(Goal goal, Consumer<Piece> judge, double[] fence, double rival) {
        long allowed = Math.min(2 * MOST_WORK, Math.max(10 * CHEAP, 12 * lastWork));
        CellStep step = new CellStep(job, stepper, inputs, workers, resolution);
        Stride stride = new Stride() {
            @Override
            public LeafRules rules() {
                return step.rules();
            }

            @Override
            public List<Leaf> next(List<Leaf> leaves, int k, Piece.Findings findings, Consumer<Doubt> doubts) {
                int dimension = dimension(leaves);
                boolean needless =
                        dimension > 2 && dimension <= CellStep.MAX_DIMENSION && rival < LEAST_RIVAL[dimension - 3];
                if (dimension > CellStep.MAX_DIMENSION || needless || findings.work > allowed) {
                    throw new TooLargeException("the grid");
                }
                CellStep.Images images = step.step(leaves, k);
                images.doubts.forEach(doubts);
                findings.work += images.work;
                return images.leaves;
            }
        };
        Piece next = known.within(List.of());
        next.fence = fence;
        new Run(next, this::start, job, stride, goal).get().report();
        long spent = next.findings.work;
        work += spent;
        goal.pursue(next.bounds, goal.entries() + 1, spent / 4);
        judge.accept(known);
        judge.accept(next);
        boolean gained =
                next.badness < (next.findings.lostAt >= 0 ? 1 : GAIN) * known.badness || next.mass < GAIN * known.mass;
        misses = gained ? 0 : misses + 1;
        double growth = Math.max(2, Math.min(8, (double) spent / (double) (lastWork + 1)));
        double affordable = Math.floor(Math.log((double) MOST_WORK / (double) (spent + 1)) / Math.log(growth));
        exhausted = next.findings.failure != null
                || resolution >= FINEST
                || (spent > CHEAP && next.findings.lostAt < 0 && next.badness > Math.pow(2, affordable) * rival)
                || affordable < 1
                || (misses > 0 && spent > CHEAP * (misses > 1 && next.badness < JUMP ? 1 : 10));
        known = next;
        lastWork = spent;
        resolution *= 2;
    }

    private List<Leaf> start() {
        List<Leaf> leaves = new ArrayList<>();
        for (Starts root : roots) {
            Leaf leaf = root.leaf(root.whole(), root.degree());
            if (leaf != null) {
                leaves.add(leaf);
            }
        }
        return leaves;
    }

    private static int dimension(List<Leaf> leaves) {
        int most = 0;
        for (int j = 0; j < leaves.size(); j += 1 + leaves.size() / 16) {
            int count = 0;
            for (int i = 0; i < leaves.get(j).values().size(); i++) {
                count += CellStep.hasLength(leaves.get(j).values().get(i).range()) ? 1 : 0;
            }
            most = Math.max(most, count);
        }
        return most;
    }
}
