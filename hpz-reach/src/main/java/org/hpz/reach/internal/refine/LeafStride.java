package org.hpz.reach.internal.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.step.Brancher;
import org.hpz.reach.internal.step.Doubt;
import org.hpz.reach.internal.step.LeafRules;
import org.hpz.reach.internal.step.Stepper;

/**
 * Takes each leaf one step further, and thins the leaves out when there are too many.
 *
 * @param merges whether a run goes on in earnest after that. Otherwise it is lost, and is better split.
 */
record LeafStride(Job job, Stepper stepper, LeafRules rules, Effort effort, boolean merges) implements Stride {
    /** The leaves that are kept of a run that is already too wide, only so that every step gets some bound. */
    private static final int LOST_LEAVES = 4;

    private static final int MAX_KINK_FORKS = 16;

    @Override
    public List<Leaf> next(List<Leaf> leaves, int k, Piece.Findings findings, Consumer<Doubt> doubts) {
        boolean lost = findings.lostAt >= 0;
        int nodes = job.transition().cost();
        List<Leaf> next = new ArrayList<>(leaves.size());
        for (int i = 0; i < leaves.size(); i++) {
            if (i > 0 && job.budget().isExpired()) {
                return next;
            }
            Leaf leaf = leaves.get(i);
            int room = lost ? 0 : effort.optionalLeaves() - next.size() - (leaves.size() - i);
            int before = next.size();
            stepper.step(
                    leaf,
                    k,
                    rules,
                    new Brancher.Forking(Math.max(0, Math.min(room, MAX_KINK_FORKS)), effort.networks()),
                    doubts,
                    next);
            findings.reduced |= 2 * leaf.basis().generatorCount() >= effort.generators();
            long rows = nodes + 20L * leaf.constraints().size();
            findings.work += (2000 + 2 * rows * (20 + leaf.basis().size())) * (next.size() - before > 1 ? 10 : 1);
        }
        findings.crowded |= next.size() >= effort.optionalLeaves();
        if (!merges && !lost && next.size() > effort.leaves()) {
            findings.lostAt = k + 1;
            lost = true;
        }
        return Run.isBounded(next)
                ? rules.thin(next, lost ? Math.min(LOST_LEAVES, effort.leaves()) : effort.leaves())
                : next;
    }
}
