package org.hpz.reach.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.reduction.PrincipalAxes;
import org.hpz.core.spi.Options;
import org.hpz.core.spi.Reduction;
import org.hpz.core.spi.ReductionProvider;

/**
 * The {@code pca} reduction: it keeps the terms that {@code girard} keeps, and covers the rest by a box along their own
 * principal axes, which takes one generator for each coordinate.
 */
public final class PcaReduction implements Reduction {
    @Override
    public Hpz reduce(Hpz set, int maxTerms) {
        if (maxTerms < set.dimension() || set.dimension() < 2) {
            return new GirardReduction().reduce(set, maxTerms);
        }
        List<Part> parts = new ArrayList<>(set.parts().size());
        for (Part part : set.parts()) {
            List<Polynomial> rows = Polynomial.align(part.rows());
            boolean small = rows.get(0).basis().size() - 1 <= maxTerms;
            parts.add(small ? part : part.withRows(reduce(rows, set.dimension(), maxTerms)));
        }
        return Hpz.of(set.dimension(), parts);
    }

    private static List<Polynomial> reduce(List<Polynomial> rows, int dimension, int maxTerms) {
        Basis basis = rows.get(0).basis();
        TermChoice choice = TermChoice.of(rows, maxTerms - dimension);
        List<double[]> kept = rows.subList(0, dimension).stream()
                .map(Polynomial::coefficients)
                .toList();
        Interval[] centers = new Interval[dimension];
        Arrays.setAll(centers, i -> Interval.around(kept.get(i)[0], rows.get(i).error()));
        List<double[]> dropped = new ArrayList<>();
        for (int term = 1; term < basis.size(); term++) {
            if (!choice.keeps(term)) {
                dropped.add(take(
                        kept,
                        term,
                        term < basis.headSize() && basis.monomial(term).isEven(),
                        centers));
            }
        }
        double[] errors = new double[dimension];
        List<double[]> generators = PrincipalAxes.of(dropped, dimension).cover(dropped, errors);
        // The constraints get no share of the new generators: what they lose goes into their errors.
        List<Polynomial> boxed = choice.box(rows);
        List<Factor> added =
                generators.stream().map(generator -> Factor.continuous()).toList();
        Basis smaller = boxed.get(0).basis();
        Basis target = smaller.withGenerators(added);
        List<Polynomial> rest = new ArrayList<>();
        for (double[] coefficients : kept) {
            coefficients[0] = 0;
            rest.add(Polynomial.of(basis, coefficients, 0));
        }
        rest = Polynomial.on(target, rest);
        List<Polynomial> reduced = new ArrayList<>(Polynomial.on(target, boxed));
        for (int i = 0; i < dimension; i++) {
            double[] coefficients = rest.get(i).coefficients();
            coefficients[0] = centers[i].midpoint();
            for (int k = 0; k < dimension; k++) {
                coefficients[smaller.size() + k] = generators.get(k)[i];
            }
            double error = Rounding.addUp(
                    centers[i].radius(), Rounding.addUp(errors[i], rest.get(i).error()));
            reduced.set(
                    i, Polynomial.of(target, coefficients, error, rows.get(i).range()));
        }
        return reduced;
    }

    /** Removes a term from the rows and returns it as a generator. One that is never negative is centred first. */
    private static double[] take(List<double[]> rows, int term, boolean even, Interval[] centers) {
        double[] generator = new double[rows.size()];
        for (int i = 0; i < generator.length; i++) {
            double value = rows.get(i)[term];
            rows.get(i)[term] = 0;
            generator[i] = even ? value / 2 : value;
            if (even) {
                // The difference is zero unless halving underflows.
                centers[i] = centers[i].plus(Interval.around(generator[i], Math.abs(value - 2 * generator[i])));
            }
        }
        return generator;
    }

    /** Offers the reduction. */
    public static final class Provider implements ReductionProvider {
        @Override
        public String id() {
            return "pca";
        }

        @Override
        public String description() {
            return "Keeps the terms that girard keeps, and covers the rest by a box along their principal axes";
        }

        @Override
        public Reduction create(Options options) {
            return new PcaReduction();
        }
    }
}
