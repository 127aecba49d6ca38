package org.hpz.reach.internal.trajectory.replay;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.program.Test.Truth;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.format.text.Decimals;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.exact.ExactConstants;
import org.hpz.reach.internal.trajectory.exact.ExactEvaluator;
import org.hpz.reach.internal.trajectory.exact.Real;
import org.jspecify.annotations.Nullable;

/**
 * Whether a trace in continuous time breaks an {@code always} or a {@code never} at its end, decided by validated integration.
 *
 * @param failure why the trace could not be followed to its end, if so
 * @param work the nominal work
 */
public record TimedVerdict(Truth broken, @Nullable String failure, long work) {
    /**
     * Follows a trace, again and more closely if that leaves the property open.
     *
     * @throws InputException if the property's condition is surely undefined at the end
     */
    public static TimedVerdict of(Transition transition, Property property, TimedTrace trace, Budget budget) {
        Property.During during = Objects.requireNonNull(property.during());
        Truth early = isLess(trace.until(), during.from());
        Truth late = isLess(during.to(), trace.until());
        if (early != Truth.FALSE || late != Truth.FALSE) {
            return new TimedVerdict(early == Truth.TRUE || late == Truth.TRUE ? Truth.FALSE : Truth.UNKNOWN, null, 0);
        }
        ModelData model = transition.model();
        if (isLess(Expr.number(0), trace.until()) == Truth.FALSE) {
            Truth atStart = decide(model, property, trace, List.of());
            // A deadline at time 0 is not missed if a jump then leads into the target.
            boolean lasting = isLess(Expr.number(0), during.to()) == Truth.TRUE;
            if ((atStart == Truth.TRUE && lasting) || transition.jumpCount() == 0) {
                return new TimedVerdict(atStart, null, 0);
            }
        }
        TimedVerdict verdict = new TimedVerdict(Truth.UNKNOWN, null, 0);
        for (double tolerance : new double[] {TimedTrace.QUICK, TimedTrace.FINEST}) {
            if (verdict.broken == Truth.UNKNOWN && !budget.isExpired()) {
                PathBounds path = trace.follow(transition, tolerance, budget);
                List<Interval> end = path.end();
                Truth broken = end == null ? Truth.UNKNOWN : decide(model, property, trace, end);
                verdict = new TimedVerdict(broken, path.failure(), verdict.work + path.work());
            }
        }
        return verdict;
    }

    /** Compares two constants. No precision shows that sqrt(2) is not less than sqrt(2), but the text does. */
    static Truth isLess(Expr left, Expr right) {
        String text = left.toString();
        return !text.contains("...") && text.equals(right.toString())
                ? Truth.FALSE
                : new ExactEvaluator(ExactConstants.PRECISION)
                        .decide(Condition.compare(left, Condition.Kind.LESS, right));
    }

    /** Decides the violation for states in a box, or for the exact start if that is empty. */
    private static Truth decide(ModelData model, Property property, TimedTrace trace, List<Interval> box) {
        ExactEvaluator evaluator = new ExactEvaluator(ExactEvaluator.USUAL_PRECISION);
        List<Real> variables = new ArrayList<>(evaluator.values(trace.start()));
        for (int state = 0; state < Math.min(box.size(), model.states().size()); state++) {
            variables.set(state, evaluator.within(box.get(state)));
        }
        variables.addAll(Collections.nCopies(model.variables() - model.carried(), Real.Unknown.VALUE));
        variables.set(model.timeVariable(), evaluator.value(trace.until()));
        int span = model.time().spanOf(trace.until(), false);
        Truth inside = isLess(trace.until(), model.time().instant(span));
        if (inside != Truth.UNKNOWN) {
            variables.set(model.stepVariable(), Real.of(Rational.of(inside == Truth.TRUE ? span - 1 : span)));
        }
        Condition violation = property.violation();
        Truth truth = evaluator.at(variables).decide(violation);
        Real.Undefined undefined = truth == Truth.UNKNOWN ? evaluator.undefined(violation) : null;
        if (undefined != null) {
            String where = whereabouts(model, trace, variables);
            throw Replay.error(model, undefined, "property '" + property.name() + "'", property.line(), where);
        }
        return truth;
    }

    /** Words the time and the values of all variables, for a message. */
    static String whereabouts(ModelData model, TimedTrace trace, List<Real> variables) {
        double time = variables.get(model.timeVariable()).nearest();
        String text = "at time " + Decimals.nearest(time, 6) + ", where " + Replay.describe(model, variables);
        List<Real> start = new ExactEvaluator(ExactEvaluator.USUAL_PRECISION).values(trace.start());
        return time == 0 ? text : text + " (reached from " + Replay.describe(model, start) + ")";
    }
}
