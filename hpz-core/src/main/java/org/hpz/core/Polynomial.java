package org.hpz.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hpz.core.internal.algebra.Accuracy;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.time.Overtime;
import org.jspecify.annotations.Nullable;

/**
 * One row of a set: a polynomial in factors, an error radius, and a range.
 *
 * <p>For given factors it stands for the numbers that lie within {@link #error} of the polynomial's value and inside
 * {@link #range}. Errors of different rows are independent. Each operation returns a row that holds the real result
 * for all factors at which the operands hold their true values, rounding included. The range is kept by interval
 * arithmetic, so a value that is exact in doubles stays exact.
 */
public final class Polynomial {
    static {
        Accuracy.install(AccuracyAccess.INSTANCE);
    }

    /** Moving many rows of more terms than this takes long enough to look at the clock between them. */
    private static final int LONG_ROW = 1000;

    /** Exactly zero. */
    public static final Polynomial ZERO = constant(Interval.ZERO);

    final Basis basis;

    /** Finite, never empty, and possibly shorter than the basis: missing ones are zero. */
    final double[] coefficients;

    /** At least the sum of the magnitudes of all coefficients but the constant. */
    final double spread;

    private final double error;
    private final Interval range;

    /** Set only on the results of a set's exact operations. */
    final @Nullable Accuracy accuracy;

    private Polynomial(Basis basis, double[] coefficients, double spread, double error, Interval range) {
        this(basis, coefficients, spread, error, range, null);
    }

    private Polynomial(
            Basis basis,
            double[] coefficients,
            double spread,
            double error,
            Interval range,
            @Nullable Accuracy accuracy) {
        this.accuracy = accuracy;
        this.basis = basis;
        this.coefficients = coefficients;
        this.spread = spread;
        this.error = error;
        this.range = range;
    }

    /** Takes over the array. Falls back to the range alone after an overflow, or where the error says less. */
    static Polynomial make(Basis basis, double[] coefficients, double error, Interval known) {
        double spread = Rounding.inflate(Rows.magnitude(coefficients, 1, coefficients.length), coefficients.length);
        Interval range = known.intersect(Interval.around(coefficients[0], Rounding.addUp(spread, error)));
        boolean useful = Double.isFinite(spread + coefficients[0]) && 2 * error < range.upper() - range.lower();
        return useful ? new Polynomial(basis, coefficients, spread, error, range) : constant(basis, range);
    }

    /**
     * Returns the polynomial with these coefficients, one for each of the first terms of the basis.
     *
     * @throws IllegalArgumentException if there are too many coefficients, or the error is negative
     */
    public static Polynomial of(Basis basis, double[] coefficients, double error) {
        return of(basis, coefficients, error, Interval.ENTIRE);
    }

    /** Returns the polynomial with these coefficients, whose value is also known to lie in a range. */
    public static Polynomial of(Basis basis, double[] coefficients, double error, Interval range) {
        if (coefficients.length > basis.size() || error < 0) {
            throw new IllegalArgumentException(coefficients.length + " coefficients, error " + error + ", on " + basis);
        }
        return make(basis, Arrays.copyOf(coefficients, Math.max(1, coefficients.length)), error, range);
    }

    /** Returns the polynomial that is just this factor. */
    public static Polynomial of(Factor factor) {
        return new Polynomial(Basis.linear(List.of(factor)), new double[] {0, 1}, 1, 0, Interval.UNIT);
    }

    /** Returns a number of which only this interval is known. It depends on no factor. */
    public static Polynomial constant(Interval value) {
        return constant(Basis.CONSTANT, value);
    }

    private static Polynomial constant(Basis basis, Interval value) {
        return new Polynomial(basis, new double[] {value.midpoint()}, 0, value.radius(), value);
    }

    /** Returns the basis. */
    public Basis basis() {
        return basis;
    }

    /** Returns the coefficient of a term of the basis. */
    public double coefficient(int term) {
        return term < coefficients.length ? coefficients[term] : 0;
    }

    /** Returns a copy of the coefficients, one for each term of the basis. */
    public double[] coefficients() {
        return Arrays.copyOf(coefficients, basis.size());
    }

    /** Returns how far the true value may lie from the polynomial. It is infinite if nothing is known. */
    public double error() {
        return error;
    }

    /** Returns an upper bound of the sum of the magnitudes of all coefficients but the constant. */
    public double spread() {
        return spread;
    }

    /** Returns an interval that holds the value. It is empty if the value is nowhere defined. */
    public Interval range() {
        return range;
    }

    /** Returns this row for a value that is also known to lie in the given interval. */
    public Polynomial within(Interval known) {
        if (known.contains(range)) {
            return this;
        }
        Interval narrowed = range.intersect(known);
        return 2 * error < narrowed.upper() - narrowed.lower()
                ? new Polynomial(basis, coefficients, spread, error, narrowed)
                : constant(basis, narrowed);
    }

    /** Encloses this plus any number of the interval. */
    public Polynomial plus(Interval offset) {
        return affine(offset, List.of(Interval.ONE), List.of(this));
    }

    /** Encloses the sum. Shared factors stay shared. */
    public Polynomial plus(Polynomial other) {
        return affine(Interval.ZERO, List.of(Interval.ONE, Interval.ONE), List.of(this, other));
    }

    /** Encloses the difference. Shared factors stay shared. */
    public Polynomial minus(Polynomial other) {
        return affine(Interval.ZERO, List.of(Interval.ONE, Interval.ONE.negate()), List.of(this, other));
    }

    /** Returns the negative, exactly. */
    public Polynomial negate() {
        double[] negated = new double[coefficients.length];
        Rows.addScaled(negated, -1, coefficients, 0, negated.length);
        return new Polynomial(basis, negated, spread, error, range.negate());
    }

    /** Encloses this times any number of the interval. */
    public Polynomial times(Interval weight) {
        return affine(Interval.ZERO, List.of(weight), List.of(this));
    }

    /** Encloses the product with all its terms, so that only rounding and the operands' errors are lost. */
    public Polynomial times(Polynomial other) {
        return Products.exact(this, other);
    }

    /**
     * Encloses the product on the operands' common basis, which must have a {@linkplain Basis#complete complete} head.
     * Terms that the basis lacks go into the error.
     */
    public Polynomial timesTruncated(Polynomial other) {
        Basis common = basis.union(other.basis);
        if (common.order() == 0) {
            throw new IllegalArgumentException("a truncated product needs a complete basis");
        }
        Polynomial left = on(common);
        return Products.truncated(left, other == this ? left : other.on(common));
    }

    /** Encloses the offset plus the sum of each weight times its row. Shared factors stay shared. */
    public static Polynomial affine(Interval offset, List<Interval> weights, List<Polynomial> rows) {
        if (weights.size() != rows.size()) {
            throw new IllegalArgumentException(weights.size() + " weights for " + rows.size() + " rows");
        }
        return Rows.affine(offset, weights, align(rows));
    }

    /** Returns the same rows on one basis. */
    public static List<Polynomial> align(List<Polynomial> rows) {
        Basis common = rows.isEmpty() ? Basis.CONSTANT : rows.get(0).basis;
        boolean aligned = true;
        for (int i = 1; i < rows.size(); i++) {
            if (rows.get(i).basis != common) {
                aligned = false;
                common = common.union(rows.get(i).basis);
            }
        }
        return aligned ? rows : on(common, rows);
    }

    /** Returns each row {@linkplain #on(Basis) on} the target, at less cost than one by one. */
    public static List<Polynomial> on(Basis target, List<Polynomial> rows) {
        List<Polynomial> moved = new ArrayList<>(rows.size());
        Basis source = target;
        int[] terms = {};
        for (Polynomial row : rows) {
            if (row.basis != source) {
                source = row.basis;
                terms = target.startsWith(source) ? new int[0] : source.termsIn(target);
            }
            if (terms.length > LONG_ROW) {
                Overtime.checkAfterGrace();
            }
            moved.add(terms.length == 0 ? row.sameTermsOn(target) : Rows.moved(row, target, terms));
        }
        return moved;
    }

    /** Returns this row on another basis. Terms that the target lacks go into the error. */
    public Polynomial on(Basis target) {
        return target.startsWith(basis) ? sameTermsOn(target) : Rows.moved(this, target, basis.termsIn(target));
    }

    /** Returns the same coefficients on a basis from {@link Basis#withFactors}, which renames the factors. */
    public Polynomial renamed(Basis target) {
        if (target.head != basis.head || target.size() != basis.size()) {
            throw new IllegalArgumentException("the bases have different terms");
        }
        return sameTermsOn(target);
    }

    private Polynomial sameTermsOn(Basis target) {
        return target == basis ? this : new Polynomial(target, coefficients, spread, error, range, accuracy);
    }

    Polynomial with(Accuracy newAccuracy) {
        return new Polynomial(basis, coefficients, spread, error, range, newAccuracy);
    }

    /**
     * Returns the rows on one basis, with each error above its threshold turned into a new independent generator. The
     * rows describe the same set, but later operations now know that each error is the same wherever it is used.
     */
    public static List<Polynomial> errorsAsGenerators(List<Polynomial> rows, ToDoubleFunction<Polynomial> threshold) {
        List<Polynomial> aligned = align(rows);
        List<Factor> added = new ArrayList<>();
        int[] slots = new int[aligned.size()];
        for (int i = 0; i < slots.length; i++) {
            Polynomial row = aligned.get(i);
            if (row.error > threshold.applyAsDouble(row) && Double.isFinite(row.error)) {
                slots[i] = row.basis.size() + added.size();
                added.add(Factor.continuous());
            }
        }
        if (added.isEmpty()) {
            return aligned;
        }
        Basis target = aligned.get(0).basis.withGenerators(added);
        List<Polynomial> result = new ArrayList<>(slots.length);
        for (int i = 0; i < slots.length; i++) {
            Polynomial row = aligned.get(i);
            if (slots[i] == 0) {
                result.add(row.sameTermsOn(target));
            } else {
                double[] longer = Arrays.copyOf(row.coefficients, slots[i] + 1);
                longer[slots[i]] = row.error;
                result.add(new Polynomial(target, longer, Rounding.addUp(row.spread, row.error), 0, row.range));
            }
        }
        return result;
    }

    /** Returns the polynomial's value, in plain floating point, at factors given in the order of their places. */
    public double valueAt(double[] factors) {
        double sum = 0;
        int headEnd = Math.min(coefficients.length, basis.headSize());
        for (int term = 0; term < headEnd; term++) {
            Monomial monomial = basis.head.monomials[term];
            double product = coefficients[term];
            for (int i = 0; i < monomial.length() && product != 0; i++) {
                double value = factors[monomial.place(i)];
                product *= monomial.exponent(i) == 1 ? value : Math.pow(value, monomial.exponent(i));
            }
            sum += product;
        }
        for (int term = headEnd; term < coefficients.length; term++) {
            sum += coefficients[term] * factors[term - headEnd + basis.headFactorCount()];
        }
        return sum;
    }

    @Override
    public String toString() {
        return "polynomial of " + basis + ", error " + error + ", in " + range;
    }
}
