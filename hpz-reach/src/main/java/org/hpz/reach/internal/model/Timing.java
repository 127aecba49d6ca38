package org.hpz.reach.internal.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.ProgramBuilder;

/**
 * What a model in continuous time has beside its modes, whose {@code next} are then the rates.
 *
 * <p>Instant k is at k times the step. Span 0 is the time 0, and span k runs from instant k - 1 to instant k, both included.
 *
 * @param step a positive constant
 * @param heldInputs the places, among the inputs, of those that are set at each instant. The others may change at any time.
 * @param held the definitions that are set at each instant. Each has a variable, after that of the time.
 * @param jumps each with its condition, and the value of every state after it
 */
public record Timing(Expr step, Set<Integer> heldInputs, List<Held> held, List<Mode> jumps) {
    /** A held definition. Its value reads no variable of another one. */
    public record Held(String name, Expr value) {}

    /** Returns the time of an instant. */
    public Expr instant(int k) {
        return step.times(Expr.number(k));
    }

    /** Returns about the time of an instant: 0.3, and not three times the double nearest to 0.1. */
    public double nearestInstant(int k) {
        return nearest(instant(k));
    }

    /** Returns about the value of a constant. */
    public static double nearest(Expr constant) {
        Scalar time = constant(constant);
        Rational exact = time.exact();
        return exact == null
                ? time.enclosure().midpoint()
                : new BigDecimal(exact.numerator())
                        .divide(new BigDecimal(exact.denominator()), MathContext.DECIMAL128)
                        .doubleValue();
    }

    /** Encloses the step. */
    public Interval spacing() {
        return constant(step).enclosure();
    }

    /** Returns the span that ends at or after a time, which is not negative. If in doubt it takes the earlier or the later. */
    public int spanOf(Expr time, boolean later) {
        Scalar steps = constant(time.dividedBy(step));
        Rational exact = steps.exact();
        double span = exact != null
                ? exact.negate().floor().numerator().negate().doubleValue()
                : Math.ceil(
                        later ? steps.enclosure().upper() : steps.enclosure().lower());
        return (int) Math.max(0, Math.min(Property.FOREVER - 1, span));
    }

    private static Scalar constant(Expr value) {
        return Objects.requireNonNull(ProgramBuilder.constant(value));
    }

    /** Returns this with other jumps, and with the variables of the held values replaced. */
    public Timing with(List<Mode> others, VariableSubstitution substitution) {
        return new Timing(
                step,
                heldInputs,
                held.stream()
                        .map(old -> new Held(old.name(), substitution.replace(old.value())))
                        .toList(),
                others);
    }
}
