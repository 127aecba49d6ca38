package org.hpz.reach.internal.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hpz.core.Part;
import org.hpz.core.TooLargeException;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.paths.Hint;
import org.hpz.reach.internal.step.Brancher;
import org.hpz.reach.internal.step.Doubt;
import org.hpz.reach.internal.step.LeafRules;
import org.hpz.reach.internal.step.Stepper;

/** Follows one piece from step 0 to its horizon. It touches nothing that another run does. */
final class Run implements Supplier<Run>, Consumer<Doubt> {
    /** The leaves that are kept of a run that is already too wide, only so that every step gets some bound. */
    private static final int LOST_LEAVES = 16;

    private static final int MAX_KINK_FORKS = 16;
    private static final int CHECKED_DOUBTS = 8;

    final Piece piece;
    private final Job job;
    private final Stepper stepper;
    private final LeafRules rules;
    private final Effort effort;
    private final Supplier<List<Leaf>> start;
    private final Goal.Watch watch;
    private final int width;
    private final Piece.Findings findings;
    private final SplitChoice choice;
    private int step;
    private double doubt;
    private int doubts;

    Run(Piece piece, Supplier<List<Leaf>> start, Job job, Stepper stepper, LeafRules rules, Effort effort, Goal goal) {
        this.piece = piece;
        this.start = start;
        this.job = job;
        this.stepper = stepper;
        this.rules = rules;
        this.effort = effort;
        this.watch = goal.watch(rules);
        this.width = goal.entries() + 1;
        this.findings = piece.findings;
        this.choice = new SplitChoice(piece.box, piece.horizon);
    }

    @Override
    public Run get() {
        piece.effort = effort;
        try {
            follow();
            watch.finish();
        } catch (TooLargeException tooLarge) {
            findings.failure = tooLarge.getMessage();
        } catch (OutOfMemoryError exhausted) {
            findings.failure = "the memory ran out";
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
            if (!isBounded(leaves)) {
                findings.lostAt = findings.lostAt < 0 ? step : findings.lostAt;
                return;
            }
            Goal.Culprit culprit = watch.observe(step, leaves, piece.bounds, step * width, this);
            keep(leaves);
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
            if (step == piece.horizon || (findings.lostAt >= 0 && !first && !piece.lastChance)) {
                return;
            }
            List<Leaf> next = new ArrayList<>(leaves.size());
            if (!advance(leaves, next)) {
                return;
            }
            noteDoubt();
            int limit = findings.lostAt >= 0 ? Math.min(LOST_LEAVES, effort.leaves()) : effort.leaves();
            findings.crowded |= next.size() > effort.optionalLeaves();
            leaves = isBounded(next) ? rules.thin(next, limit) : next;
        }
    }

    /** Returns false if the time ran out. */
    private boolean advance(List<Leaf> leaves, List<Leaf> next) {
        int nodes = job.dynamics().program().size();
        for (int i = 0; i < leaves.size(); i++) {
            if (job.budget().isExpired()) {
                return false;
            }
            Leaf leaf = leaves.get(i);
            int room = findings.lostAt >= 0 ? 0 : effort.optionalLeaves() - next.size() - (leaves.size() - i);
            Brancher.Forking forking =
                    new Brancher.Forking(Math.max(0, Math.min(room, MAX_KINK_FORKS)), effort.networks());
            int before = next.size();
            stepper.step(leaf, step, rules, forking, this, next);
            findings.reduced |= leaf.basis().generatorCount() + leaf.values().size() >= effort.generators();
            long rows = nodes + 20L * leaf.constraints().size();
            findings.work += (2000 + 2 * rows * (20 + leaf.basis().size())) * (next.size() - before > 1 ? 10 : 1);
        }
        return true;
    }

    private static boolean isBounded(List<Leaf> leaves) {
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
        if (doubts == 0) {
            findings.doubt = found.what();
        }
        choice.consider(step, found.leaf(), found.thin() ? 0 : 1);
        Hint hint = doubts++ < CHECKED_DOUBTS ? rules.inside(found.leaf()) : null;
        if (hint != null) {
            watch.check(hint);
        }
    }
}
