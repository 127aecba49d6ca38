package org.hpz.reach.internal.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.TooLargeException;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.step.Doubt;
import org.hpz.reach.internal.trajectory.Hint;

/** Follows one piece from step 0 to its horizon. It touches nothing that another run does. */
final class Run implements Supplier<Run>, Consumer<Doubt> {
    static final String OUT_OF_MEMORY = "the memory ran out";

    private static final int CHECKED_DOUBTS = 8;

    final Piece piece;
    private final Job job;
    private final Stride stride;
    private final Supplier<List<Leaf>> start;
    private final Goal.Watch watch;
    private final int width;
    private final Piece.Findings findings;
    private final SplitChoice choice;
    private int step;
    private double doubt;
    private int doubts;

    /** The level of the doubt that the findings name. */
    private double named;

    Run(Piece piece, Supplier<List<Leaf>> start, Job job, Stride stride, Goal goal) {
        this.piece = piece;
        this.start = start;
        this.job = job;
        this.stride = stride;
        this.watch = goal.watch(stride.rules());
        this.width = goal.entries() + 1;
        this.findings = piece.findings;
        this.choice = new SplitChoice(piece.box, piece.horizon);
    }

    @Override
    public Run get() {

        try {
            follow();
            watch.finish();
        } catch (TooLargeException tooLarge) {
            findings.failure = tooLarge.getMessage();
        } catch (OutOfMemoryError exhausted) {
            findings.failure = OUT_OF_MEMORY;
        }
        choice.suggest(findings);
        return this;
    }

    /** Hands what the run found to the goal. */
    void report() {
        watch.report();
    }

    private void follow() {
        boolean first = piece.bounds[0] == Double.POSITIVE_INFINITY;
        List<Leaf> leaves = start.get();
        for (step = 0; ; step++) {
            doubt = Piece.NO_DOUBT;
            leaves = withoutStrays(leaves);
            if (!isBounded(leaves)) {
                findings.lostAt = findings.lostAt < 0 ? step : findings.lostAt;
                return;
            }
            keep(leaves);
            Goal.Culprit culprit = watch.observe(step, leaves, piece.bounds, step * width, this);
            if (!leaves.isEmpty() && findings.lostAt < 0) {
                choice.consider(
                        step, culprit == null ? leaves.get(0) : culprit.leaf(), culprit == null ? 0 : culprit.excess());
            }
            if (first) {
                job.progress().report(step, piece.leaves.length - 1, Double.NaN);
            }
            if (culprit != null && culprit.hopeless() && findings.lostAt < 0) {
                findings.lostAt = step;
            }
            if (step == piece.leaves.length - 1) {
                noteDoubt();
                return;
            }
            if (step == piece.horizon || (findings.lostAt >= 0 && piece.stopsWhenLost)) {
                return;
            }
            leaves = stride.next(leaves, step, findings, this);
            if (job.budget().isExpired()) {
                return;
            }
            noteDoubt();
        }
    }

    /** Drops the leaves that lie outside what is already known of this step. No trajectory is in them. */
    private List<Leaf> withoutStrays(List<Leaf> leaves) {
        if (leaves.size() < 2) {
            return leaves;
        }
        List<Leaf> kept = new ArrayList<>(leaves.size());
        for (Leaf leaf : leaves) {
            if (meets(leaf, piece.bounds) && (piece.fence == null || meets(leaf, piece.fence))) {
                kept.add(leaf);
            }
        }
        return kept;
    }

    private boolean meets(Leaf leaf, double[] bounds) {
        for (int i = 0; i < job.model().states().size(); i++) {
            Interval range = leaf.values().get(i).range();
            if (range.upper() < -bounds[step * width + 2 * i] || range.lower() > bounds[step * width + 2 * i + 1]) {
                return false;
            }
        }
        return true;
    }

    static boolean isBounded(List<Leaf> leaves) {
        for (Leaf leaf : leaves) {
            for (int i = 0; i < leaf.values().size(); i++) {
                if (!leaf.values().get(i).range().isBounded()) {
                    return false;
                }
            }
        }
        return true;
    }

    private void keep(List<Leaf> leaves) {
        if (findings.lostAt >= 0 && piece.leaves[step] > 0) {
            return;
        }
        piece.leaves[step] = leaves.size();
        if (job.keepSets()) {
            List<Part> parts = new ArrayList<>(leaves.size());
            for (Leaf leaf : leaves) {
                parts.add(new Part(leaf.values().subList(0, job.model().states().size()), leaf.constraints()));
            }
            piece.sets.set(step, parts);
        }
    }

    private void noteDoubt() {
        int at = (step + 1) * width - 1;
        piece.bounds[at] = Math.min(piece.bounds[at], doubt);
    }

    @Override
    public void accept(Doubt found) {
        double level = found.thin() ? Piece.THIN_DOUBT : Piece.DOUBT;
        doubt = Math.max(doubt, level);
        if (piece.bounds[(step + 1) * width - 1] < level) {
            return;
        }
        if (level > named) {
            named = level;
            doubts = 0;
            findings.doubt = found.what();
        }
        choice.consider(step, found.leaf(), found.thin() ? 0 : 1);
        Hint hint = doubts++ < CHECKED_DOUBTS ? stride.rules().inside(found.leaf()) : null;
        if (hint != null) {
            watch.check(step, hint);
        }
    }
}
