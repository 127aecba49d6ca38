package org.hpz.reach.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.bounds.Goal;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.search.InnerBoxes;

/**
 * Guesses whether a model's inputs matter at a tolerance. Where they do not, it is refined like one without any. That only chooses
 * between ways to refine, each of which takes the inputs in full.
 */
final class Noise {
    /** The steps at which the inputs' effect is tried. */
    private static final int SAMPLES = 8;

    /** The share of the tolerance that the effects of all steps may add up to. It is small since dynamics may amplify them. */
    private static final double NEGLIGIBLE = 0.02;

    private Noise() {}

    /** Tries the inputs in the middle of the inner boxes. */
    static boolean matters(Transition transition, InnerBoxes inner, double tolerance) {
        ModelData model = transition.model();
        if (model.inputs().isEmpty()) {
            return false;
        }
        if (model.isContinuous()) {
            return true;
        }
        if (model.isContinuous()) {
            // The effect of a rate is not one step's, and a held definition hides what it reads.
            return true;
        }
        Slice all = transition.program().whole();
        for (int k = 0; k < model.steps(); k += 1 + model.steps() / SAMPLES) {
            List<Interval> slots = all.evaluateSlots(Arithmetic.intervals(), arguments(model, inner, k));
            for (int mode = 0; mode < transition.modeCount(); mode++) {
                Test.Truth open = transition.guard(mode).decide(slot -> Test.signsOf(slots.get(slot)));
                int[] next = transition.next(mode);
                for (int i = 0; i < next.length && open != Test.Truth.FALSE; i++) {
                    double allowed = NEGLIGIBLE * tolerance * Goal.width(inner, k + 1, 2 * i);
                    if (open == Test.Truth.UNKNOWN
                            || !(model.steps() * slots.get(next[i]).width() <= allowed)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private static List<Interval> arguments(ModelData model, InnerBoxes inner, int k) {
        List<Interval> arguments = new ArrayList<>();
        List<Interval> start = model.initialBox();
        for (int i = 0; i < model.carried(); i++) {
            arguments.add(Interval.point((i < model.states().size() ? inner.range(k, i) : start.get(i)).midpoint()));
        }
        for (int i = 0; i < model.inputs().size(); i++) {
            Interval range = Interval.EMPTY;
            for (Part part : model.inputSet(k).set().parts()) {
                range = range.hull(part.values().get(i).range());
            }
            arguments.add(range);
        }
        arguments.add(Interval.point(k));
        return arguments;
    }
}
