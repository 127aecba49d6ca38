package org.hpz.reach.internal.conservation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rational;

/** Guesses at the quantities that a step might keep below a level. A wrong guess only costs time. */
final class Quantities {
    /** The products of two states grow with the square of their number, and eliminating them with its cube. */
    private static final int MAX_QUADRATIC_STATES = 8;

    /** The quadratic form of a linear map sums its first 2 to this power steps, in which rounding does not yet make a rotation grow. */
    private static final int DOUBLINGS = 40;

    private final ExactStep step;
    private final Set<ExactPolynomial> found = new LinkedHashSet<>();

    private Quantities(ExactStep step) {
        this.step = step;
    }

    /** Takes typical values of the symbols. */
    static List<ExactPolynomial> of(ExactStep step, IntFunction<Interval> typical) {
        Quantities all = new Quantities(step);
        boolean quadratic = step.states <= MAX_QUADRATIC_STATES && step.allowsQuadratics();
        List<List<Integer>> terms = new ArrayList<>();
        for (int i = 0; i < step.states; i++) {
            terms.add(List.of(i));
            all.addBothSigns(ExactPolynomial.symbol(i));
        }
        all.addBothSigns(sum(terms.stream()
                .map(term -> ExactPolynomial.term(term, Rational.ONE))
                .toList()));
        all.unchanged(terms, term -> true).values().forEach(all::addBothSigns);
        // What only moves between compartments cancels in these, and losses to the outside are mostly linear.
        Collection<ExactPolynomial> balances = all.unchanged(
                        terms,
                        term -> term.stream()
                                                .filter(symbol -> symbol < step.states)
                                                .count()
                                        > 1
                                || term.stream().anyMatch(symbol -> symbol >= step.program.inputs()))
                .values();
        balances.forEach(all::addBothSigns);
        all.addBothSigns(sum(balances));
        Stream.concat(step.compared.stream(), step.arguments().values().stream())
                .filter(sum -> sum.isQuadraticIn(step.states) && (quadratic || sum.degree() == 1))
                .forEach(sum -> all.addBothSigns(sum.only(term -> !term.isEmpty())));
        if (quadratic) {
            all.addQuadratics(terms, typical);
        }
        all.found.remove(ExactPolynomial.ZERO);
        return List.copyOf(all.found);
    }

    private static ExactPolynomial sum(Collection<ExactPolynomial> terms) {
        return terms.stream().reduce(ExactPolynomial.ZERO, ExactPolynomial::plus);
    }

    private void addBothSigns(ExactPolynomial quantity) {
        found.add(quantity);
        found.add(quantity.negate());
    }

    /** A single conserved quadratic may be a saddle, so they are also combined to match the linear part's own form. */
    private void addQuadratics(List<List<Integer>> linear, IntFunction<Interval> typical) {
        List<List<Integer>> terms = new ArrayList<>(linear);
        ExactPolynomial radius = ExactPolynomial.ZERO;
        ExactPolynomial form = ExactPolynomial.ZERO;
        double[][] gramian = gramian(typical);
        for (int i = 0; i < step.states; i++) {
            radius = radius.plus(ExactPolynomial.term(List.of(i, i), Rational.ONE));
            for (int j = i; j < step.states; j++) {
                terms.add(List.of(i, j));
                double weight = (i == j ? 1 : 2) * gramian[i][j] / gramian[0][0];
                form = form.plus(ExactPolynomial.term(
                        List.of(i, j), Double.isFinite(weight) ? Rational.of(weight) : Rational.ZERO));
            }
        }
        ExactPolynomial nearest = ExactPolynomial.ZERO;
        for (Map.Entry<List<Integer>, ExactPolynomial> kept :
                unchanged(terms, term -> true).entrySet()) {
            addBothSigns(kept.getValue());
            nearest = nearest.plus(form.coefficient(kept.getKey()), kept.getValue());
        }
        found.addAll(List.of(radius, form, nearest));
    }

    /**
     * Returns a basis of the combinations of some terms whose change in a step has none of the terms that count, by Gaussian
     * elimination. Each is listed under the one term that no other has.
     */
    private Map<List<Integer>, ExactPolynomial> unchanged(List<List<Integer>> terms, Predicate<List<Integer>> counts) {
        record Pivot(List<Integer> term, ExactPolynomial change, ExactPolynomial quantity) {}
        List<Pivot> pivots = new ArrayList<>();
        Map<List<Integer>, ExactPolynomial> basis = new LinkedHashMap<>();
        for (List<Integer> term : terms) {
            ExactPolynomial quantity = ExactPolynomial.term(term, Rational.ONE);
            ExactPolynomial change = ExactPolynomial.ZERO;
            for (int mode = 0; mode < step.modes(); mode++) {
                // A symbol of its own keeps each mode's change apart.
                change = change.plus(step.after(mode, quantity)
                        .minus(quantity)
                        .only(counts)
                        .times(ExactPolynomial.symbol(-1 - mode)));
            }
            for (Pivot pivot : pivots) {
                Rational weight = change.coefficient(pivot.term)
                        .dividedBy(pivot.change.coefficient(pivot.term))
                        .negate();
                if (weight.signum() != 0) {
                    change = change.plus(weight, pivot.change);
                    quantity = quantity.plus(weight, pivot.quantity);
                }
            }
            if (change.terms().isEmpty()) {
                basis.put(term, quantity);
            } else {
                pivots.add(new Pivot(change.terms().keySet().iterator().next(), change, quantity));
            }
        }
        return basis;
    }

    /** Returns the sum of the squared lengths along a trajectory of the first mode's linear part, as a matrix. */
    private double[][] gramian(IntFunction<Interval> typical) {
        int n = step.states;
        double[][] power = new double[n][n];
        double[][] sum = new double[n][n];
        for (int i = 0; i < n; i++) {
            sum[i][i] = 1;
            ExactPolynomial next = step.after(0, ExactPolynomial.symbol(i));
            for (int j = 0; j < n; j++) {
                List<Integer> alone = List.of(j);
                power[i][j] = next.only(term -> term.stream()
                                .filter(symbol -> symbol < n)
                                .toList()
                                .equals(alone))
                        .range(symbol -> symbol < n ? Interval.ONE : typical.apply(symbol))
                        .midpoint();
            }
        }
        for (int round = 0; round < DOUBLINGS; round++) {
            double[][] later = product(power, true, product(sum, false, power));
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    sum[i][j] += later[i][j];
                }
            }
            power = product(power, false, power);
        }
        return sum;
    }

    private static double[][] product(double[][] a, boolean transposed, double[][] b) {
        double[][] product = new double[a.length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                for (int k = 0; k < a.length; k++) {
                    product[i][j] += (transposed ? a[k][i] : a[i][k]) * b[k][j];
                }
            }
        }
        return product;
    }
}
