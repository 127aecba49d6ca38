package org.hpz.core.internal.polyhedra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.time.Overtime;
import org.jspecify.annotations.Nullable;

/** Vectors and matrices of fractions, as lists. */
public final class Fractions {
    private Fractions() {}

    public static List<Rational> zero(int size) {
        return Collections.nCopies(size, Rational.ZERO);
    }

    public static List<Rational> axis(int size, int place) {
        return IntStream.range(0, size)
                .mapToObj(i -> i == place ? Rational.ONE : Rational.ZERO)
                .toList();
    }

    public static List<Rational> of(double[] values) {
        return Arrays.stream(values).mapToObj(Rational::of).toList();
    }

    /** Returns a double next to each entry. */
    public static List<Double> rounded(List<Rational> x) {
        return x.stream().map(entry -> entry.enclosure().midpoint()).toList();
    }

    /** Encloses the weighted sum of factors between -1 and 1. */
    public static Interval reach(List<Rational> weights) {
        return Interval.around(
                0,
                abs(weights).stream()
                        .reduce(Rational.ZERO, Rational::plus)
                        .enclosure()
                        .upper());
    }

    static List<Rational> joined(List<Rational> first, List<Rational> second) {
        List<Rational> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }

    static List<Rational> plus(List<Rational> x, List<Rational> y) {
        return IntStream.range(0, x.size())
                .mapToObj(i -> x.get(i).plus(y.get(i)))
                .toList();
    }

    /** Returns x + weight y. */
    static List<Rational> plus(List<Rational> x, Rational weight, List<Rational> y) {
        return weight.signum() == 0
                ? x
                : IntStream.range(0, x.size())
                        .mapToObj(i -> x.get(i).plus(weight.times(y.get(i))))
                        .toList();
    }

    public static List<Rational> negate(List<Rational> x) {
        return x.stream().map(Rational::negate).toList();
    }

    static Rational abs(Rational x) {
        return x.signum() < 0 ? x.negate() : x;
    }

    public static List<Rational> abs(List<Rational> x) {
        return x.stream().map(Fractions::abs).toList();
    }

    public static Rational dot(List<Rational> x, List<Rational> y) {
        Rational sum = Rational.ZERO;
        for (int i = 0; i < x.size(); i++) {
            sum = x.get(i).signum() == 0 ? sum : sum.plus(x.get(i).times(y.get(i)));
        }
        return sum;
    }

    static List<Rational> times(List<List<Rational>> matrix, List<Rational> x) {
        return matrix.stream().map(row -> dot(row, x)).toList();
    }

    /** Returns the place of the first entry that is not zero, or the size. */
    static int lead(List<Rational> x) {
        int place = 0;
        while (place < x.size() && x.get(place).signum() == 0) {
            place++;
        }
        return place;
    }

    /** Returns the inverse of a square matrix, or null if it has none. */
    public static @Nullable List<List<Rational>> inverse(List<List<Rational>> matrix) {
        int size = matrix.size();
        List<List<Rational>> rows = new ArrayList<>();
        matrix.forEach(row -> rows.add(joined(row, axis(size, rows.size()))));
        for (int k = 0; k < size; k++) {
            Overtime.check();
            int pivot = k;
            while (pivot < size && rows.get(pivot).get(k).signum() == 0) {
                pivot++;
            }
            if (pivot == size) {
                return null;
            }
            Collections.swap(rows, k, pivot);
            List<Rational> unit =
                    plus(zero(2 * size), Rational.ONE.dividedBy(rows.get(k).get(k)), rows.get(k));
            for (int i = 0; i < size; i++) {
                rows.set(i, i == k ? unit : plus(rows.get(i), rows.get(i).get(k).negate(), unit));
            }
        }
        return rows.stream().map(row -> row.subList(size, 2 * size)).toList();
    }
}
