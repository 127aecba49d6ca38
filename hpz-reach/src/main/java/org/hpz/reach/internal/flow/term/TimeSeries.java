package org.hpz.reach.internal.flow.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hpz.core.Interval;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.internal.time.Overtime;
import org.jspecify.annotations.Nullable;

/**
 * The Taylor coefficients in time of a field's solutions, by the recurrences of automatic differentiation. Each order is computed
 * when it is first asked for.
 *
 * @param <T> the type of an enclosed number
 */
public class TimeSeries<T> {
    private static final Interval MINUS_ONE = Interval.ONE.negate();
    private static final Interval TWO = Interval.point(2);

    private final Field field;
    private final Arithmetic<T> arithmetic;
    private final T zero;

    /** By place and order, the coefficients of the field's terms and of the moving variables. Null stands for zero. */
    private final @Nullable Object[][] terms;

    private final @Nullable Object[][] solution;

    /** For each quotient, one over its divisor. */
    private final Map<Integer, T> reciprocals = new HashMap<>();

    private int order;

    /** The place whose turn it is. */
    private int current;

    /** Takes the values of the variables, and of the field's terms there. */
    TimeSeries(Field field, Arithmetic<T> arithmetic, List<T> arguments, List<T> values) {
        this.field = field;
        this.arithmetic = arithmetic;
        this.zero = arithmetic.affine(Interval.ZERO, List.of(), List.of());
        this.terms = new Object[values.size()][];
        this.solution = new Object[field.size()][];
        Object[][] byVariable = new Object[arguments.size()][];
        for (int place = 0; place < solution.length; place++) {
            solution[place] = new Object[Field.MAX_ORDER + 1];
            solution[place][0] = unlessZero(arguments.get(field.variable(place)));
            byVariable[field.variable(place)] = solution[place];
        }
        for (int place = 0; place < terms.length; place++) {
            Term term = field.terms.term(place);
            boolean shared = term.kind == Term.Kind.VARIABLE && field.active.get(place);
            terms[place] = shared ? byVariable[term.number] : new Object[Field.MAX_ORDER + 1];
            terms[place][0] = unlessZero(values.get(place));
        }
    }

    /** Encloses a coefficient of the moving variable at a place. */
    public final T coefficient(int place, int k) {
        while (order < k) {
            extend();
        }
        T found = at(solution[place], k);
        return found == null ? zero : found;
    }

    @SuppressWarnings("unchecked") // The arrays hold nothing else.
    final @Nullable T at(@Nullable Object[] series, int k) {
        return (T) series[k];
    }

    private @Nullable T unlessZero(@Nullable T value) {
        return value == null || arithmetic.range(value).equals(Interval.ZERO) ? null : value;
    }

    private void extend() {
        if (order > 0) {
            Overtime.checkAfterGrace();
            for (int place = field.active.nextSetBit(0); place >= 0; place = field.active.nextSetBit(place + 1)) {
                current = place;
                if (terms[place][order] == null) {
                    terms[place][order] = term(place, order);
                }
            }
        }
        for (int place = 0; place < solution.length; place++) {
            Field.Rate rate = field.sums.get(place);
            solution[place][order + 1] = unlessZero(sum(
                    order == 0 ? rate.offset : Interval.ZERO,
                    Arrays.asList(rate.weights[order + 1]),
                    rate.operands,
                    order));
        }
        order++;
    }

    private @Nullable T term(int place, int k) {
        Term term = field.terms.term(place);
        int[] x = field.terms.operands(place);
        return switch (term.kind) {
            case VARIABLE -> null;
            case SUM -> sum(Interval.ZERO, term.weightRanges, x, k);
            case PRODUCT -> convolution(terms[x[0]], terms[x[1]], 0, k, k, false);
            case SQUARE -> square(terms[x[0]], k);
            case QUOTIENT -> quotient(place, x, k);
            case CURVE, POWER -> chain(Objects.requireNonNull(field.chains.get(place)), k);
            case CALL -> throw new IllegalStateException("a call has no series");
        };
    }

    private @Nullable T chain(int[] chain, int k) {
        // The logarithm in a power is listed after the power.
        complete(chain[0], k);
        return convolution(terms[chain[0]], terms[chain[1]], 1, k, k, true);
    }

    /** Computes the coefficient of a term before its turn. */
    private void complete(int place, int k) {
        if (place > current && terms[place][k] == null && field.active.get(place)) {
            for (int operand : field.terms.operands(place)) {
                complete(operand, k);
            }
            terms[place][k] = term(place, k);
        }
    }

    private @Nullable T square(@Nullable Object[] a, int k) {
        T middle = k % 2 == 0 ? at(a, k / 2) : null;
        return combine(
                TWO,
                convolution(a, a, 0, (k - 1) / 2, k, false),
                Interval.ONE,
                middle == null ? null : arithmetic.power(middle, 2));
    }

    private @Nullable T quotient(int place, int[] x, int k) {
        T rest = combine(
                Interval.ONE, at(terms[x[0]], k), MINUS_ONE, convolution(terms[x[1]], terms[place], 1, k, k, false));
        if (rest == null) {
            return null;
        }
        T reciprocal = reciprocals.get(place);
        if (reciprocal == null) {
            T one = arithmetic.affine(Interval.ONE, List.of(), List.of());
            reciprocal = arithmetic.divide(one, Objects.requireNonNullElse(at(terms[x[1]], 0), zero));
            reciprocals.put(place, reciprocal);
        }
        return arithmetic.multiply(rest, reciprocal);
    }

    private @Nullable T combine(Interval first, @Nullable T a, Interval second, @Nullable T b) {
        if (a != null && b != null) {
            return arithmetic.affine(Interval.ZERO, List.of(first, second), List.of(a, b));
        }
        T only = a != null ? a : b;
        return only == null
                ? null
                : arithmetic.affine(Interval.ZERO, List.of(a != null ? first : second), List.of(only));
    }

    private @Nullable T sum(Interval offset, List<Interval> weights, int[] operands, int k) {
        List<Interval> used = new ArrayList<>(operands.length);
        List<T> values = new ArrayList<>(operands.length);
        for (int i = 0; i < operands.length; i++) {
            T value = at(terms[operands[i]], k);
            if (value != null) {
                used.add(weights.get(i));
                values.add(value);
            }
        }
        return total(offset, used, values);
    }

    private @Nullable T total(Interval offset, List<Interval> weights, List<T> values) {
        if (values.size() <= 1
                && offset.equals(Interval.ZERO)
                && (values.isEmpty() || weights.get(0).equals(Interval.ONE))) {
            return values.isEmpty() ? null : values.get(0);
        }
        return arithmetic.affine(offset, weights, values);
    }

    /** Encloses the sum of a[j] b[k - j] over a range of j, with the weights j / k if there is a ramp. */
    @Nullable
    T convolution(@Nullable Object[] a, @Nullable Object[] b, int from, int to, int k, boolean ramp) {
        List<Interval> weights = new ArrayList<>(to - from + 1);
        List<T> products = new ArrayList<>(to - from + 1);
        for (int j = from; j <= to; j++) {
            T x = at(a, j);
            T y = at(b, k - j);
            if (x != null && y != null) {
                weights.add(ramp ? Interval.point(j).dividedBy(Interval.point(k)) : Interval.ONE);
                products.add(arithmetic.multiply(x, y));
            }
        }
        return total(Interval.ZERO, weights, products);
    }
}
