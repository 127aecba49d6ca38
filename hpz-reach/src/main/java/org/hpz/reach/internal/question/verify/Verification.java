package org.hpz.reach.internal.question.verify;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.monitor.Monitor;
import org.hpz.reach.internal.question.Horizons;
import org.hpz.reach.internal.question.Outcome;
import org.hpz.reach.internal.question.Question;
import org.hpz.reach.internal.question.control.CellProof;
import org.hpz.reach.internal.question.invariant.InvariantProof;

/**
 * Decides properties of every kind. The questions take turns with ever more work, so that a hard one cannot starve an easy
 * one, and no share depends on the clock.
 */
public final class Verification {
    /** The work of a first turn, which is enough for most questions. */
    private static final long FIRST_TURN = 1_000_000_000;

    /** A turn starts anew, so the earlier ones together then waste a third of it. */
    private static final int GROWTH = 4;

    private Verification() {}

    /** Returns one verdict for each property, and bounds for the model's own steps. */
    public static Outcome verify(Job job) {
        ModelData model = job.model();
        List<Property> bounded =
                model.properties().stream().filter(Verification::isBounded).toList();
        boolean cells = !model.properties().isEmpty() && CellProof.suits(model);
        if (!cells
                && bounded.size() == model.properties().size()
                && bounded.stream().allMatch(property -> property.to() <= model.steps())) {
            return Horizons.inThisHeap().verify(job);
        }
        BoundedQuestion together = new BoundedQuestion(model, bounded);
        Question first = cells && !bounded.isEmpty() ? new Contest(together, bounded) : together;
        List<Question> others = new ArrayList<>();
        for (Property property : model.properties()) {
            if (!isBounded(property)) {
                Question own = questionOf(property, job);
                others.add(cells ? new Contest(own, List.of(property)) : own);
            }
        }
        takeTurns(ModelVariants.joined(List.of(first), others), job);
        Iterator<PropertyResult> decidedTogether = first.results().iterator();
        Iterator<Question> decidedAlone = others.iterator();
        List<PropertyResult> verdicts = new ArrayList<>();
        for (Property property : model.properties()) {
            verdicts.add(
                    isBounded(property)
                            ? decidedTogether.next()
                            : decidedAlone.next().conclude(job).get(0));
        }
        Outcome outcome = together.outcome();
        boolean further = model.properties().stream().anyMatch(property -> property.to() > together.lastStep());
        return new Outcome(
                outcome.steps().subList(0, Math.min(outcome.steps().size(), model.steps() + 1)),
                verdicts,
                further ? outcome.warningsForMoreSteps() : outcome.warnings(),
                outcome.stop());
    }

    private static Question questionOf(Property property, Job job) {
        if (property.to() == Property.FOREVER) {
            return new InvariantProof(property, job);
        }
        return property.formula() != null
                ? new FormulaQuestion(job.model(), property)
                : new ProductQuestion(job.model(), Monitor.of(property));
    }

    private static boolean isBounded(Property property) {
        return property.formula() == null && Monitor.of(property).isMemoryless() && property.to() != Property.FOREVER;
    }

    /** Each question has its first turn even if the time is up, so that it has something to say. */
    static void takeTurns(List<Question> questions, Job job) {
        List<Question> open = new ArrayList<>(questions);
        long work = Math.min(FIRST_TURN, job.allowance() / (GROWTH * (long) questions.size()) + 1);
        do {
            for (Iterator<Question> each = open.iterator(); each.hasNext(); ) {
                if (!each.next().advance(open.size() == 1 ? job : job.limitedTo(work))) {
                    each.remove();
                }
            }
            work = turnAfter(work);
        } while (!open.isEmpty() && !job.budget().isExpired());
    }

    /** Returns the work of the turn after one of so much work, or for 0 that of a first turn. */
    static long turnAfter(long work) {
        return work == 0 ? FIRST_TURN : Math.min(work, Long.MAX_VALUE / GROWTH) * GROWTH;
    }
}
