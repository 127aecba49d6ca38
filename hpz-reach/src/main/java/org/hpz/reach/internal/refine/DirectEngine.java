package org.hpz.reach.internal.refine;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Answer;
import org.hpz.core.Part;
import org.hpz.core.spi.Options;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.step.Stepper;
import org.hpz.reach.internal.step.WholeRules;
import org.hpz.reach.internal.work.Workers;

/** Algorithm 1 of the paper: one HPZ for each step, and no refinement. */
public final class DirectEngine extends Inquiry {
    public static final List<Options.Option> OPTIONS = List.of(new Options.Option(
            "terms", "the terms that each operand is reduced to; by default 200, or 4 for each state"));

    private static final int TERMS = 200;

    @Override
    Answer cover(Job job, Stepper stepper, Goal goal, int last, Workers workers) {
        int terms = job.plugins()
                .engineOptions()
                .integer("terms", Math.max(TERMS, 4 * job.model().carried()), 1, 10_000_000);
        List<Leaf> leaves = new ArrayList<>();
        for (Part part : job.model().initialSet().parts()) {
            leaves.add(WholeRules.start(part));
        }
        Piece whole = Piece.unknown(0, List.of(), last, goal.entries() + 1, job.keepSets());
        Effort effort = new Effort(0, terms, 1 << 13, false);
        new Run(whole, () -> leaves, job, new LeafStride(job, stepper, new WholeRules(job, terms), effort, true), goal)
                .get()
                .report();
        goal.pursue(whole.bounds, goal.entries() + 1, 0);
        Cover cover = new Cover(last, goal.entries() + 1, job.keepSets());
        cover.add(whole);
        return new Answer(cover, job.budget().isExpired() ? Diagnosis.Stop.TIMEOUT : Diagnosis.Stop.UNREFINED);
    }
}
