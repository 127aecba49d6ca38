package org.hpz.reach.internal.trajectory.replay;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Counterexample;
import org.hpz.reach.internal.flow.ValidatedPath;
import org.hpz.reach.internal.flow.affine.AffineFlow;
import org.hpz.reach.internal.flow.affine.AffinePath;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.exact.ExactEvaluator;
import org.hpz.reach.internal.trajectory.exact.Real;
import org.jspecify.annotations.Nullable;

/**
 * The choices of one trajectory in continuous time, as exact constants.
 *
 * @param start the initial states and the unknown parameters
 * @param inputs the first row holds from 0, and each switch starts the next. There is none for a model without inputs.
 * @param switches in rising order
 * @param until the time at which it ends
 */
public record TimedTrace(List<Expr> start, List<List<Expr>> inputs, List<Expr> switches, Expr until) {
    /** The accuracy to try first. Its errors are some billionths of the states, unless the flow amplifies them. */
    public static final double QUICK = 2e-11;

    /** The accuracy at which little more than rounding is left. */
    public static final double FINEST = ValidatedPath.FINEST;

    /** An {@link AffinePath} blurs states that are far smaller than others, but with more states than this nothing else gets through. */
    private static final int FEW_STATES = 16;

    /** Takes a trace up to a time within its steps. Each step has inputs for one or more equal parts of its span. */
    public static TimedTrace of(ModelData model, Trace trace, Expr until) {
        int count = model.inputs().size();
        List<List<Expr>> rows = new ArrayList<>();
        List<Expr> switches = new ArrayList<>();
        double end = enclosure(until).lower();
        for (int k = 0; k < trace.steps() && count > 0; k++) {
            int parts = trace.inputs().get(k).size() / count;
            for (int part = 0; part < parts; part++) {
                List<Expr> row = trace.inputs().get(k).subList(part * count, (part + 1) * count);
                if (rows.isEmpty()) {
                    rows.add(row);
                } else if (!row.equals(rows.get(rows.size() - 1))) {
                    Expr time = timeOf(model, k + (double) part / parts);
                    if (enclosure(time).upper() >= end) {
                        return new TimedTrace(trace.start(), rows, switches, until);
                    }
                    rows.add(row);
                    switches.add(time);
                }
            }
        }
        return new TimedTrace(trace.start(), rows, switches, until);
    }

    /** Returns the time after so many spans. */
    public static Expr timeOf(ModelData model, double spans) {
        return model.time().step().times(Expr.number(new BigDecimal(spans)));
    }

    public static Interval enclosure(Expr constant) {
        return enclosures(List.of(constant)).get(0);
    }

    public static List<Interval> enclosures(List<Expr> constants) {
        return new ExactEvaluator(ExactEvaluator.USUAL_PRECISION)
                .values(constants).stream().map(Real::enclosure).toList();
    }

    /** Follows it by validated integration, with errors of this share of the states in each step, from {@link #FINEST} up. */
    public PathBounds follow(Transition transition, double accuracy, Budget budget) {
        List<Interval> box = enclosures(start);
        ModelData model = transition.model();
        // A trace that ends at time 0 needs no inputs, and then stands for all.
        List<List<Interval>> rows = inputs.isEmpty()
                ? List.of(BoundingBox.crude(
                        model.inputs().size(), model.inputSet(0).set().parts()))
                : inputs.stream().map(TimedTrace::enclosures).toList();
        List<Interval> times = enclosures(switches);
        Interval end = enclosure(until);
        int states = model.states().size();
        AffineFlow affine = accuracy > FINEST || states > FEW_STATES ? AffineFlow.of(transition) : null;
        Supplier<Optional<AffinePath>> linear = () -> Optional.ofNullable(affine)
                .map(flow -> AffinePath.follow(flow, states, model.time().spacing(), box, times, rows, end));
        AffinePath path =
                Overtime.attempt(budget, linear, Optional.<AffinePath>empty()).orElse(null);
        return path != null
                ? new PathBounds(path.instants(), path.attained(), path.end(), null, path.work())
                : PathBounds.of(ValidatedPath.follow(transition, box, times, rows, end, accuracy, budget), states);
    }

    /** Returns its text; null if a constant is too long to print. */
    public @Nullable Counterexample write(ModelData model) {
        Counterexample begun = Counterexamples.write(model, new Trace(start, List.of(), List.of(), false), List.of());
        List<String> times = Counterexamples.texts(switches);
        List<String> end = Counterexamples.texts(List.of(until));
        List<List<String>> rows = new ArrayList<>();
        for (List<Expr> row : inputs) {
            List<String> texts = Counterexamples.texts(row);
            if (texts == null) {
                return null;
            }
            rows.add(texts);
        }
        if (begun == null || times == null || end == null) {
            return null;
        }
        return new Counterexample(
                        model.time().spanOf(until, false), begun.initial(), begun.parameters(), rows, List.of())
                .at(end.get(0), times);
    }
}
