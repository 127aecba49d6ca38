package org.hpz.reach.internal.enclosure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Operator;
import org.hpz.core.expr.VectorFunction;
import org.jspecify.annotations.Nullable;

/**
 * Interval arithmetic that also keeps each value as {@code x g + h} for some of the arguments x. Plain intervals forget that
 * {@code s - b s i} is {@code s (1 - b i)}, and so lose the sign and the decay of every population, concentration or share.
 */
public final class Factored implements Arithmetic<Factored.Value> {
    /** Each costs about two more evaluations. */
    private static final int MAX_FACTORS = 8;

    private static final Arithmetic<Interval> PLAIN = Arithmetic.intervals();

    /** A value that lies in a range, and is {@code x slopes[j] + rests[j]} for each factor x whose slope is not null. */
    static final class Value {
        final Interval range;
        final @Nullable Interval[] slopes;
        final @Nullable Interval[] rests;

        Value(Interval range, @Nullable Interval[] slopes, @Nullable Interval[] rests) {
            this.range = range;
            this.slopes = slopes;
            this.rests = rests;
        }

        Interval rest(int factor) {
            Interval rest = rests[factor];
            return rest == null ? range : rest;
        }
    }

    private final List<Interval> factors;
    private final @Nullable Interval[] none;

    private Factored(List<Interval> factors) {
        this.factors = factors;
        this.none = new Interval[factors.size()];
    }

    /** Encloses a function on a box. It factors out those of some arguments that keep their sign. */
    public static List<Interval> range(VectorFunction function, List<Interval> box, IntStream candidates) {
        int[] chosen =
                candidates.filter(i -> keepsSign(box.get(i))).limit(MAX_FACTORS).toArray();
        Factored arithmetic =
                new Factored(Arrays.stream(chosen).mapToObj(box::get).toList());
        List<Value> arguments = new ArrayList<>(box.size());
        box.forEach(side -> arguments.add(arithmetic.plain(side)));
        for (int j = 0; j < chosen.length; j++) {
            Value factor = new Value(box.get(chosen[j]), arithmetic.none.clone(), arithmetic.none.clone());
            factor.slopes[j] = Interval.ONE;
            factor.rests[j] = Interval.ZERO;
            arguments.set(chosen[j], factor);
        }
        return function.evaluate(arithmetic, arguments).stream()
                .map(value -> value.range)
                .toList();
    }

    static boolean keepsSign(Interval x) {
        return x.lower() < x.upper() && (x.lower() >= 0 || x.upper() <= 0);
    }

    private Value plain(Interval range) {
        return new Value(range, none, none);
    }

    @Override
    public Interval range(Value x) {
        return x.range;
    }

    @Override
    public Value within(Value x, Interval known) {
        return new Value(x.range.intersect(known), x.slopes, x.rests);
    }

    @Override
    public Value affine(Interval offset, List<Interval> weights, List<Value> terms) {
        Interval range = offset;
        for (int i = 0; i < terms.size(); i++) {
            range = range.plus(weights.get(i).times(terms.get(i).range));
        }
        @Nullable Interval[] slopes = none.clone();
        @Nullable Interval[] rests = none.clone();
        for (int j = 0; j < slopes.length; j++) {
            Interval slope = null;
            for (int i = 0; i < terms.size(); i++) {
                Interval own = terms.get(i).slopes[j];
                slope = own == null ? slope : weights.get(i).times(own).plus(slope == null ? Interval.ZERO : slope);
            }
            if (slope != null) {
                Interval rest = offset;
                for (int i = 0; i < terms.size(); i++) {
                    rest = rest.plus(weights.get(i).times(terms.get(i).rest(j)));
                }
                slopes[j] = slope;
                rests[j] = rest;
                range = range.intersect(factors.get(j).times(slope).plus(rest));
            }
        }
        return new Value(range, slopes, rests);
    }

    /** With a = x g + h and b = x k + l, the product is x (g b + h k) + h l. */
    @Override
    public Value multiply(Value a, Value b) {
        @Nullable Interval[] slopes = none.clone();
        @Nullable Interval[] rests = none.clone();
        for (int j = 0; j < slopes.length; j++) {
            Interval first = a.slopes[j];
            Interval second = b.slopes[j];
            if (first != null || second != null) {
                slopes[j] = (first == null ? Interval.ZERO : first.times(b.range))
                        .plus(second == null ? Interval.ZERO : a.rest(j).times(second));
                rests[j] = a.rest(j).times(b.rest(j));
            }
        }
        return new Value(a.range.times(b.range), slopes, rests);
    }

    @Override
    public Value divide(Value a, Value b) {
        return within(multiply(a, plain(Interval.ONE.dividedBy(b.range))), a.range.dividedBy(b.range));
    }

    @Override
    public Value power(Value x, int exponent) {
        return within(multiply(x, plain(x.range.power(exponent - 1))), x.range.power(exponent));
    }

    @Override
    public Value realPower(Value x, Value y) {
        return plain(PLAIN.realPower(x.range, y.range));
    }

    @Override
    public Value apply(Elementary function, Value x) {
        return plain(function.range(x.range));
    }

    @Override
    public Value abs(Value x) {
        return x.range.lower() >= 0 ? x : plain(x.range.abs());
    }

    @Override
    public Value min(Value x, Value y) {
        return within(either(x, y), x.range.min(y.range));
    }

    @Override
    public Value max(Value x, Value y) {
        return within(either(x, y), x.range.max(y.range));
    }

    @Override
    public Value either(Value x, Value y) {
        @Nullable Interval[] slopes = none.clone();
        @Nullable Interval[] rests = none.clone();
        for (int j = 0; j < slopes.length; j++) {
            Interval first = x.slopes[j];
            Interval second = y.slopes[j];
            if (first != null || second != null) {
                slopes[j] = (first == null ? Interval.ZERO : first).hull(second == null ? Interval.ZERO : second);
                rests[j] = x.rest(j).hull(y.rest(j));
            }
        }
        return new Value(x.range.hull(y.range), slopes, rests);
    }

    @Override
    public List<Value> call(Operator operator, List<Value> arguments) {
        return operator.range(arguments.stream().map(this::range).toList()).stream()
                .map(this::plain)
                .toList();
    }
}
