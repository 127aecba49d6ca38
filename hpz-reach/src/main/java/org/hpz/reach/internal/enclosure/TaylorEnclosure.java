package org.hpz.reach.internal.enclosure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Monomial;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.EnclosureProvider;
import org.hpz.core.spi.Options;
import org.hpz.reach.internal.enclosure.quotient.Quotients;

/** The {@code taylor} enclosure: truncated polynomials with a rigorous remainder. */
public final class TaylorEnclosure implements Enclosure {
    private static final int AUTOMATIC = 0;
    private static final int USUAL_ORDER = 4;

    /** The size of a head that is chosen here, beyond which the lightest factors stay linear. */
    private static final int USUAL_SIZE = 500;

    private static final int LARGEST_SIZE = 20_000;

    private final int order;
    private final Quotients quotients = new Quotients(TaylorArithmetic.INSTANCE);

    private TaylorEnclosure(int order) {
        this.order = order;
    }

    /** Returns the enclosure that keeps the order of a complete basis, and chooses one for any other. */
    public static TaylorEnclosure automatic() {
        return new TaylorEnclosure(AUTOMATIC);
    }

    @Override
    public List<Polynomial> enclose(List<Polynomial> arguments, VectorFunction map) {
        List<Polynomial> rows = Polynomial.align(arguments);
        Basis given = rows.isEmpty() ? Basis.CONSTANT : rows.get(0).basis();
        // A plain zonotope has a head too, of order 1 in no factors, but nobody has chosen it.
        boolean chosen = given.order() > 1 || (given.order() == 1 && given.headFactorCount() > 0);
        if (!chosen) {
            rows = Polynomial.on(basisFor(rows, given), rows);
        } else if (order != AUTOMATIC && order != given.order()) {
            int count = given.headFactorCount();
            int possible = TaylorModels.affordable(count, order, LARGEST_SIZE);
            if (possible != given.order()) {
                rows = Polynomial.on(complete(given.factors(), count, possible), rows);
            }
        }
        return map instanceof Slice function
                ? TaylorPass.enclose(function, rows, quotients)
                : map.evaluate(TaylorArithmetic.INSTANCE, rows);
    }

    /** Puts as many of the heaviest factors into the head as fit. */
    private Basis basisFor(List<Polynomial> rows, Basis given) {
        double[] weights = new double[given.factorCount()];
        for (Polynomial row : rows) {
            for (int term = 1; term < given.size() && row.spread() > 0; term++) {
                Monomial monomial = given.monomial(term);
                for (int i = 0; i < monomial.length(); i++) {
                    weights[monomial.place(i)] += monomial.degree() * Math.abs(row.coefficient(term)) / row.spread();
                }
            }
        }
        List<Integer> places = new ArrayList<>();
        for (int place = 0; place < weights.length; place++) {
            if (weights[place] > 0) {
                places.add(place);
            }
        }
        places.sort(Comparator.comparingDouble(place -> -weights[place]));
        List<Factor> factors = new ArrayList<>();
        for (int place : places) {
            factors.add(given.factor(place));
        }
        int degree = order != AUTOMATIC
                ? order
                : Math.max(2, TaylorModels.affordable(Math.min(factors.size(), rows.size()), USUAL_ORDER, USUAL_SIZE));
        int count = factors.size();
        while (Basis.completeSize(count, degree)
                > (order == AUTOMATIC || count > rows.size() ? USUAL_SIZE : LARGEST_SIZE)) {
            count--;
        }
        return complete(factors, count, degree);
    }

    private static Basis complete(List<Factor> factors, int headCount, int order) {
        return Basis.complete(factors.subList(0, headCount), order)
                .withGenerators(factors.subList(headCount, factors.size()));
    }

    /** Offers the enclosure. */
    public static final class Provider implements EnclosureProvider {
        @Override
        public String id() {
            return "taylor";
        }

        @Override
        public String description() {
            return "Truncated polynomials with a rigorous remainder";
        }

        @Override
        public List<Options.Option> options() {
            return List.of(new Options.Option(
                    "order", "the highest degree that is kept, from 1 to 30; by default it is chosen for each model"));
        }

        @Override
        public Enclosure create(Options options) {
            return new TaylorEnclosure(
                    options.text("order").isEmpty() ? AUTOMATIC : options.integer("order", 1, 1, 30));
        }
    }
}
