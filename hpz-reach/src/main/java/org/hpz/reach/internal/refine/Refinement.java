package org.hpz.reach.internal.refine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.step.InputParts;
import org.hpz.reach.internal.step.LeafRules;
import org.hpz.reach.internal.step.Starts;
import org.hpz.reach.internal.step.Stepper;
import org.hpz.reach.internal.step.TruncatedRules;
import org.hpz.reach.internal.work.Memory;
import org.hpz.reach.internal.work.Workers;

/**
 * The adaptive engine's loop. It keeps the pieces of the initial set that miss the goal in a queue, and runs the worst
 * again, with more effort or in halves. Every choice rests on counted work and on batches whose size does not depend on
 * the threads, so a run that ends before its timeout always gives the same numbers.
 */
final class Refinement {
    /** Why refinement ended. */
    enum End {
        MET,
        STALLED,
        TIMEOUT,
        MEMORY
    }

    /** A piece that is lost at step k has at least this badness, divided by k + 1. */
    private static final double LOST = 1e30;

    private static final double HEAVIEST = 0.5;

    /** More effort is kept if it leaves at most this share of the badness. */
    private static final double WORTHWHILE = 0.7;

    /** The work that pieces get before grids are tried beside them. */
    private static final long UNDISTURBED = 30_000_000;

    /** With inputs, the pieces are given up once the grids have only this share of their badness. */
    private static final double OUTCLASSED = 0.05;

    private static final int LARGEST_BATCH = 512;
    private static final int SOLVER_NODES = 1;

    private final Job job;
    private final Goal goal;
    private final Workers workers;
    private final Stepper stepper;
    private final int steps;
    private final int width;
    private final boolean hasInputs;
    private final List<Starts> roots;
    private final InputParts inputs;
    private final Efforts efforts;
    private final PriorityQueue<Piece> open = new PriorityQueue<>();
    private Cover settled;
    private final Grids grids;
    /** Without inputs, smaller pieces have fewer branches, so leaves are merged only once splitting has stalled. */
    private boolean merges;

    private Effort effort;
    private long work;
    private long serial;
    private long nextReview;

    /** The entry behind the badness that was computed last. */
    private int worstEntry;

    Refinement(Job job, Stepper stepper, Goal goal, int steps, Workers workers) {
        this.job = job;
        this.goal = goal;
        this.workers = workers;
        this.stepper = stepper;
        this.steps = steps;
        this.hasInputs = !job.model().inputs().isEmpty();
        this.width = goal.entries() + 1;
        this.roots = Starts.of(job.model().initialSet(), job.plugins().solver(), job.budget());
        this.inputs = new InputParts(job.model(), job.plugins().solver(), job.budget());
        this.efforts = new Efforts(job, roots);
        this.effort = efforts.first();
        this.merges = hasInputs;
        this.grids = new Grids(
                job, stepper, inputs, roots, workers, Piece.unknown(0, List.of(), steps, width, job.keepSets()));
        this.settled = new Cover(steps, width, job.keepSets());
    }

    /** Runs each initial leaf once, and then refines. */
    End refine() {
        run(wholeRoots(), effort).forEach(this::file);
        int factors = roots.isEmpty() ? 0 : roots.get(0).factors();
        Patience patience = new Patience(goal.allowance(), factors);
        boolean stalled = false;
        while (!isMet()) {
            if (job.budget().isExpired()) {
                return End.TIMEOUT;
            }
            if (Memory.isShort()) {
                return End.MEMORY;
            }
            Piece worst = open.element();
            job.progress().report(steps, steps, Math.min(worst.badness, grids.known.badness));
            stalled |= hasInputs && grids.known.badness < OUTCLASSED * worst.badness;
            if (grids.isPromising() && (stalled || grids.work < gridShare(worst) * Math.max(0, work - UNDISTURBED))) {
                grids.run(goal, this::assess, hull(), worst.badness);
            } else if (stalled && !merges && worst.findings.crowded && worst.findings.lostAt >= 0) {
                startOverMerging();
                patience = new Patience(goal.allowance(), factors);
                stalled = false;
            } else if (stalled) {
                goal.pursue(hull(), width, work / 8);
                if (!isMet() && !giveUpWorst()) {
                    finishLost();
                    return End.STALLED;
                }
                patience = new Patience(goal.allowance(), factors);
                stalled = false;
            } else if (work >= nextReview) {
                review();
            } else {
                stalled = patience.isOver(work, worst.badness, worst.findings.lostAt >= 0) || !splitWorst();
            }
        }
        return End.MET;
    }

    private List<Piece> wholeRoots() {
        List<Piece> pieces = new ArrayList<>();
        for (int root = 0; root < roots.size(); root++) {
            pieces.add(Piece.unknown(root, roots.get(root).whole(), steps, width, job.keepSets()));
        }
        return pieces;
    }

    /** Splitting has not thinned the branches out, as where guards overlap, so the whole set is run with merging. */
    private void startOverMerging() {
        merges = true;
        double[] known = hull();
        List<Piece> pieces = wholeRoots();

        run(pieces, effort);
        // A run that was cut short has no sets for its later steps, so it cannot replace the old pieces.
        if (pieces.stream().allMatch(piece -> piece.bounds[steps * width] < Double.POSITIVE_INFINITY)) {
            open.clear();
            settled = new Cover(steps, width, job.keepSets());
            for (Piece piece : pieces) {
                Cover.lower(piece.bounds, known);
                file(piece);
            }
            nextReview = 0;
        }
    }

    /** Returns what all pieces show together. Refinement cannot go on afterwards. */
    Cover cover() {
        while (!open.isEmpty()) {
            settled.add(open.remove());
        }
        settled.intersect(grids.known);
        return settled;
    }

    /** Brings the worst piece's badness up to date, since the goal may have come nearer. */
    private boolean isMet() {
        while (!open.isEmpty()) {
            Piece piece = open.remove();
            double before = piece.badness;
            file(piece);
            if (piece.badness >= before) {
                break;
            }
        }
        if (open.isEmpty() || grids.known.badness <= 0) {
            return true;
        }
        if (open.size() > 64 && grids.known.badness >= open.element().badness) {
            return false;
        }
        double[] hull = hull();
        for (int at = width - 1; at < hull.length; at += width) {
            if (hull[at] >= Piece.DOUBT && goal.mindsDoubt(at / width)) {
                return false;
            }
        }
        return goal.isMetBy(hull, width);
    }

    private double[] hull() {
        double[] hull = settled.bounds.clone();
        for (Piece piece : open) {
            Cover.raise(hull, piece.bounds);
        }
        Cover.lower(hull, grids.known.bounds);
        return hull;
    }

    /** Each time that the work has tripled: looks for better trajectories, and tries more effort on the worst piece. */
    private void review() {
        goal.pursue(hull(), width, 0);
        boolean raised = true;
        while (raised && !isMet() && !job.budget().isExpired()) {
            raised = false;
            Piece piece = open.remove();
            if (!effort.equals(piece.effort)) {
                piece = rerun(piece, effort);
            }
            for (Effort greater : efforts.above(piece, merges)) {
                if (raised || piece.badness <= 0 || job.budget().isExpired()) {
                    break;
                }
                double before = piece.badness;
                piece = rerun(piece, greater);
                raised = piece.badness <= WORTHWHILE * before;
                effort = raised ? greater : effort;
                piece.effort = effort;
            }
            file(piece);
            goal.pursue(hull(), width, 0);
        }
        nextReview = 3 * work;
    }

    /**
     * Returns the grids' work as a multiple of the pieces'. Without inputs the pieces mostly get there in the end, so
     * grids beyond the plane, which are dear, wait until they have stalled.
     */
    private double gridShare(Piece worst) {
        boolean gridsLead = grids.known.badness < worst.badness;
        if (hasInputs) {
            return gridsLead ? 4 : 0.5;
        }
        return grids.isPlanar() ? (gridsLead ? 1 : 0.1) : 0;
    }

    /** Returns whether the goal goes on without the entry that misses it most. */
    private boolean giveUpWorst() {
        Piece all = Piece.unknown(0, List.of(), steps, width, false);
        System.arraycopy(hull(), 0, all.bounds, 0, all.bounds.length);
        assess(all);
        boolean goesOn = all.badness > 0 && worstEntry < goal.entries() && goal.giveUp(worstEntry);
        assess(grids.known);
        return goesOn;
    }

    /** Pieces that were lost have left their later steps to an ancestor, which may not have bounded them at all. */
    private void finishLost() {
        List<Piece> lost = new ArrayList<>();
        for (Piece piece : open) {
            if (piece.findings.lostAt >= 0 && piece.bounds[steps * width] == Double.POSITIVE_INFINITY) {
                lost.add(piece);
            }
        }
        open.removeAll(new HashSet<>(lost));
        lost.replaceAll(piece -> piece.within(piece.box));
        for (Piece piece : lost) {
            piece.stopsWhenLost = false;
            piece.horizon = steps;
        }
        run(lost, effort).forEach(this::file);
    }

    private Piece rerun(Piece piece, Effort with) {
        Piece again = run(List.of(piece.within(piece.box)), with).get(0);
        assess(again);
        return again;
    }

    /** Returns false if the worst piece cannot be refined. */
    private boolean splitWorst() {
        List<Piece> batch = new ArrayList<>();
        int count = Math.min(LARGEST_BATCH, 1 + open.size() / 4);
        while (count-- > 0 && !open.isEmpty()) {
            Piece piece = open.remove();
            assess(piece);
            if (piece.badness <= 0) {
                settled.add(piece);
            } else if (!effort.equals(piece.effort)) {
                batch.add(piece.within(piece.box));
            } else if (piece.findings.factor >= 0 && piece.findings.failure == null) {
                batch.addAll(piece.halves());
            } else {
                open.add(piece);
                if (batch.isEmpty()) {
                    return false;
                }
                break;
            }
        }
        run(batch, effort).forEach(this::file);
        return true;
    }

    private List<Piece> run(List<Piece> pieces, Effort with) {
        LeafRules rules = new TruncatedRules(
                job.plugins(), inputs, with.generators(), job.budget().withNodes(SOLVER_NODES));
        Stride stride = new LeafStride(job, stepper, rules, with, merges);
        List<Run> runs = new ArrayList<>(pieces.size());
        for (Piece piece : pieces) {
            piece.serial = serial++;
            piece.effort = with;
            piece.fence = grids.work > 0 ? grids.known.bounds : null;
            runs.add(new Run(piece, () -> start(piece, with, rules), job, stride, goal));
        }
        for (Run run : workers.run(runs)) {
            run.report();
            run.piece.fence = null;
            work += run.piece.findings.work + 10_000;
        }
        return pieces;
    }

    private List<Leaf> start(Piece piece, Effort with, LeafRules rules) {
        Leaf leaf = roots.get(piece.root).leaf(piece.box, with.order());
        return leaf == null ? List.of() : rules.advance(leaf, leaf.values());
    }

    private void file(Piece piece) {
        assess(piece);
        if (piece.badness > 0) {
            open.add(piece);
        } else {
            settled.add(piece);
        }
    }

    /** Sets a piece's badness, and how far its next run has to go. */
    private void assess(Piece piece) {
        double most = 0;
        piece.mass = 0;
        int horizon = 0;
        for (int k = 0; k <= piece.horizon; k++) {
            for (int entry = 0; entry < width; entry++) {
                double bound = piece.bounds[k * width + entry];
                boolean doubt = entry == width - 1;
                double excess =
                        doubt ? (bound >= Piece.DOUBT && goal.mindsDoubt(k) ? 1 : 0) : goal.excess(k, entry, bound);
                if (!(excess <= 0)) {
                    horizon = Math.max(horizon, doubt ? Math.min(steps, k + 1) : k);
                    worstEntry = !(excess <= most) ? entry : worstEntry;
                    most = Math.max(most, excess < LOST ? excess : LOST);
                    piece.mass += excess < HEAVIEST ? excess : HEAVIEST;
                }
            }
        }
        int lostAt = piece.findings.lostAt;
        piece.badness = most > 0 && lostAt >= 0 ? LOST / (lostAt + 1) : Math.min(most, LOST / (steps + 2));
        piece.horizon = job.keepSets() ? steps : horizon;
    }
}
