package org.hpz.reach.internal.trajectory.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.trajectory.region.Region;
import org.hpz.reach.internal.trajectory.replay.Trace;

/**
 * The parts of a run that a user has chosen, as exact constants. All else is sampled.
 *
 * @param start by the place among the written states and the unknown parameters
 * @param inputs by the place among the inputs, and then by step
 */
public record FixedChoices(Map<Integer, Expr> start, Map<Integer, IntFunction<Expr>> inputs) {
    /** Returns a trace of a lowered model with these values in place of its own. */
    Trace in(Trace sampled, ModelData model) {
        List<Expr> first = new ArrayList<>(sampled.start());
        start.forEach((place, value) -> first.set(
                place < model.shown() ? place : place + model.lowered().added(), value));
        List<List<Expr>> rows = new ArrayList<>();
        for (List<Expr> own : sampled.inputs()) {
            Overtime.check();
            List<Expr> row = new ArrayList<>(own);
            inputs.forEach((place, values) -> row.set(place, values.apply(rows.size())));
            rows.add(row);
        }
        return new Trace(first, rows, sampled.modes(), false);
    }

    /** Says which values of a trace are proved to lie outside the model's sets. */
    List<String> outside(Trace trace, ModelData model) {
        List<Region> regions = Region.allOf(model, trace.steps());
        List<String> found = new ArrayList<>();
        if (!start.isEmpty() && regions.get(0).contains(trace.start()) == Test.Truth.FALSE) {
            found.add("the start lies outside the model's sets, so no verdict covers this run");
        }
        for (int k = 0; k < trace.steps() && !inputs.isEmpty() && !Overtime.isOver(); k++) {
            if (regions.get(Math.min(k + 1, regions.size() - 1))
                            .contains(trace.inputs().get(k))
                    == Test.Truth.FALSE) {
                found.add("the inputs of step " + k + " lie outside their set, so no verdict covers this run");
                break;
            }
        }
        return found;
    }
}
