package org.hpz.reach.internal.refine;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.enclosure.TaylorArithmetic;
import org.hpz.reach.internal.engine.Gaps;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.leaf.Merger;
import org.hpz.reach.internal.model.ModelData;
import org.jspecify.annotations.Nullable;

/** Says where precision was lost: it takes one step from a step's box, and names the expression that fares worst. */
final class Diagnosis {
    private Diagnosis() {}

    /** Returns a clause on the first step that is wider than the tolerance. There must be one. */
    static String ofLoose(Job job, List<StepResult> steps, double tolerance) {
        double[][] gaps = Gaps.all(steps);
        for (int k = 0; ; k++) {
            int state = 0;
            for (int i = 0; i < gaps[k].length; i++) {
                state = gaps[k][i] > gaps[k][state] ? i : state;
            }
            if (gaps[k][state] > tolerance) {
                return "the bounds of " + job.model().states().get(state) + " first miss the tolerance at step " + k
                        + (k == 0
                                ? ", in the initial set"
                                : "; precision is lost in " + culprit(job, steps.get(k - 1), state));
            }
        }
    }

    /** Returns what to add to the statement that the step after these could not be bounded. */
    static String ofUnbounded(Job job, List<StepResult> steps, @Nullable String failure) {
        if (failure != null) {
            return ": " + failure;
        }
        if (steps.isEmpty() || job.budget().isExpired()) {
            return "";
        }
        return ": it overflows or meets a pole in " + culprit(job, steps.get(steps.size() - 1), -1);
    }

    /** Returns what to add to the statement that a property is open at the last of these steps. */
    static String ofUndecided(Job job, List<StepResult> steps) {
        return steps.size() < 2 ? "" : "; most precision is lost in " + culprit(job, steps.get(steps.size() - 2), -1);
    }

    /** Names the expression that loses most on the way to a state, or to any state if that is negative. */
    private static String culprit(Job job, StepResult from, int state) {
        ModelData model = job.model();
        Program program = job.dynamics().program();
        List<Integer> wanted = new ArrayList<>();
        for (int mode = 0; mode < model.modes().size(); mode++) {
            int[] next = job.dynamics().next(mode);
            for (int i = 0; i < next.length; i++) {
                wanted.add(next[state < 0 ? i : state]);
            }
        }
        for (int mode = 0; mode < model.modes().size(); mode++) {
            job.dynamics().guard(mode).forEachSlot(wanted::add);
        }
        Slice slice = program.slice(wanted.stream().mapToInt(Integer::intValue).toArray());
        List<Polynomial> rows = slice.evaluateSlots(
                TaylorArithmetic.INSTANCE, Merger.ofBox(box(model, from), 1).values());
        Node worst = null;
        double most = 0;
        for (int slot : slice.slots()) {
            Polynomial row = rows.get(slot);
            Node node = program.node(slot);
            double loss = row.range().isBounded() ? row.error() / (row.range().radius() + Double.MIN_NORMAL) : 2;
            if (loss > most && (node.op() != Node.Op.AFFINE || loss == 2) && node.op() != Node.Op.VARIABLE) {
                most = loss;
                worst = node;
            }
        }
        for (int mode = 0; mode < model.modes().size() && most < 2; mode++) {
            if (job.dynamics()
                            .guard(mode)
                            .decide(slot -> Test.signsOf(rows.get(slot).range()))
                    == Test.Truth.UNKNOWN) {
                return "the guard " + model.modes().get(mode).guard()
                        + (worst == null ? "" : " and in " + worst.source());
            }
        }
        return (worst != null ? worst.source() : model.modes().get(0).next().get(Math.max(state, 0))).toString();
    }

    private static List<Interval> box(ModelData model, StepResult step) {
        List<Interval> box = new ArrayList<>(step.outer());
        for (int i = box.size(); i < model.carried(); i++) {
            box.add(side(model.initialSet().parts(), i));
        }
        for (int i = 0; i < model.inputs().size(); i++) {
            box.add(side(model.inputSet(step.k()).set().parts(), i));
        }
        box.add(Interval.point(step.k()));
        return box;
    }

    private static Interval side(List<Part> parts, int coordinate) {
        Interval side = Interval.EMPTY;
        for (Part part : parts) {
            side = side.hull(part.values().get(coordinate).range());
        }
        return side;
    }
}
