package org.hpz.reach.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Monomial;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rounding;

/** The terms of some rows that are worth keeping: those that a box would cover worst, by Girard's measure. */
final class TermChoice {
    /** Breaks ties between terms that lie along an axis, in favour of the larger. */
    private static final double AXIS_DISCOUNT = 0.999;

    private final Basis basis;
    private final int first;
    private final int[] kept;

    private TermChoice(Basis basis, int first, int[] kept) {
        this.basis = basis;
        this.first = first;
        this.kept = kept;
    }

    /**
     * Chooses at most {@code count} terms besides the constant, of rows on one basis. A complete head is kept whole if it
     * fits.
     */
    static TermChoice of(List<Polynomial> rows, int count) {
        Basis basis = rows.get(0).basis();
        int first = basis.order() > 0 && basis.headSize() - 1 <= count ? basis.headSize() : 1;
        int candidates = basis.size() - first;
        double[] sums = new double[candidates];
        double[] peaks = new double[candidates];
        for (Polynomial row : rows) {
            double scale = 1 / (row.spread() + row.error() + Double.MIN_NORMAL);
            for (int j = 0; j < candidates; j++) {
                double size = Math.abs(row.coefficient(first + j)) * scale;
                sums[j] += size;
                peaks[j] = size > peaks[j] ? size : peaks[j];
            }
        }
        for (int j = 0; j < candidates; j++) {
            sums[j] -= AXIS_DISCOUNT * peaks[j];
        }
        return new TermChoice(basis, first, largest(sums, Math.min(candidates, count - (first - 1)), first));
    }

    private static int[] largest(double[] scores, int count, int offset) {
        if (count <= 0) {
            return new int[0];
        }
        double[] sorted = scores.clone();
        Arrays.sort(sorted);
        double least = sorted[sorted.length - count];
        int ties = 0;
        for (int j = sorted.length - count; j < sorted.length && sorted[j] == least && least > 0; j++) {
            ties++;
        }
        int[] chosen = new int[count];
        int found = 0;
        for (int j = 0; j < scores.length; j++) {
            if (scores[j] > least || (scores[j] == least && ties-- > 0)) {
                chosen[found++] = offset + j;
            }
        }
        return Arrays.copyOf(chosen, found);
    }

    /** Returns whether a term is kept. */
    boolean keeps(int term) {
        return term < first || Arrays.binarySearch(kept, term) >= 0;
    }

    /** Returns the rows with all other terms moved into their errors. */
    List<Polynomial> box(List<Polynomial> rows) {
        if (first != basis.headSize()) {
            return Polynomial.on(sparseBasis(), rows);
        }
        List<Factor> generators = new ArrayList<>(kept.length);
        for (int term : kept) {
            generators.add(basis.factor(term - first + basis.headFactorCount()));
        }
        Basis target = basis.head().withGenerators(generators);
        List<Polynomial> boxed = new ArrayList<>(rows.size());
        for (Polynomial row : rows) {
            double[] values = row.coefficients();
            double lost = 0;
            int next = 0;
            for (int term = first; term < values.length; term++) {
                if (next < kept.length && kept[next] == term) {
                    values[first + next++] = values[term];
                } else {
                    lost += Math.abs(values[term]);
                }
            }
            double error = Rounding.addUp(row.error(), Rounding.inflate(lost, values.length));
            boxed.add(Polynomial.of(target, Arrays.copyOf(values, target.size()), error, row.range()));
        }
        return boxed;
    }

    private Basis sparseBasis() {
        int[] places = new int[basis.factorCount()];
        Arrays.fill(places, -1);
        List<Factor> factors = new ArrayList<>();
        List<Factor> generators = new ArrayList<>();
        List<Monomial> monomials = new ArrayList<>(List.of(Monomial.ONE));
        for (int term : kept) {
            Monomial monomial = basis.monomial(term);
            if (term >= basis.headSize()) {
                generators.add(basis.factor(monomial.place(0)));
                continue;
            }
            Monomial moved = Monomial.ONE;
            for (int i = 0; i < monomial.length(); i++) {
                int place = monomial.place(i);
                if (places[place] < 0) {
                    places[place] = factors.size();
                    factors.add(basis.factor(place));
                }
                moved = moved.times(Monomial.of(places[place], monomial.exponent(i)));
            }
            monomials.add(moved);
        }
        return Basis.of(factors, monomials).withGenerators(generators);
    }
}
