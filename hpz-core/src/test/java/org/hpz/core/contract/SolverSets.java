package org.hpz.core.contract;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.audit.ExactRows;

/** Builds sets for tests of solvers straight from their rows, so that no operation under test is involved. */
public final class SolverSets {
    /**
     * A set that is known to have a point.
     *
     * @param set one part, with one coordinate
     * @param factors values that meet every constraint in exact arithmetic
     */
    public record Planted(Hpz set, Map<Factor, Double> factors) {
        /** Returns the coordinate of that point, exactly. */
        public BigDecimal value() {
            return ExactRows.valueAt(set.parts().get(0).values().get(0), factors);
        }
    }

    private SolverSets() {}

    public static List<Factor> continuous(int count) {
        return Stream.generate(Factor::continuous).limit(count).toList();
    }

    public static List<Factor> binary(int count) {
        return Stream.generate(Factor::binary).limit(count).toList();
    }

    /** Returns the row with this constant and one coefficient for each factor. */
    public static Polynomial linear(double constant, List<Factor> factors, double... coefficients) {
        double[] all = new double[factors.size() + 1];
        all[0] = constant;
        System.arraycopy(coefficients, 0, all, 1, coefficients.length);
        return Polynomial.of(Basis.linear(factors), all, 0);
    }

    /** Returns a row from its constant and its terms, each a coefficient followed by one exponent for each factor. */
    public static Polynomial row(double constant, List<Factor> factors, double[]... terms) {
        List<Monomial> monomials = new ArrayList<>(List.of(Monomial.ONE));
        double[] coefficients = new double[terms.length + 1];
        coefficients[0] = constant;
        for (double[] term : terms) {
            Monomial monomial = Monomial.ONE;
            for (int place = 0; place + 1 < term.length; place++) {
                monomial = monomial.times(Monomial.of(place, (int) term[place + 1]));
            }
            coefficients[monomials.size()] = term[0];
            monomials.add(monomial);
        }
        return Polynomial.of(Basis.of(factors, monomials), coefficients, 0);
    }

    public static double[] term(double... coefficientAndExponents) {
        return coefficientAndExponents;
    }

    /** Returns the sum of the factors' squares. */
    public static Polynomial squares(List<Factor> factors) {
        double[][] terms = new double[factors.size()][factors.size() + 1];
        for (int j = 0; j < terms.length; j++) {
            terms[j][0] = 1;
            terms[j][j + 1] = 2;
        }
        return row(0, factors, terms);
    }

    public static Constraint equal(Polynomial row, double value) {
        return new Constraint(row, Interval.point(value));
    }

    public static Constraint atMost(Polynomial row, double value) {
        return new Constraint(row, Interval.of(Double.NEGATIVE_INFINITY, value));
    }

    public static Constraint atLeast(Polynomial row, double value) {
        return new Constraint(row, Interval.of(value, Double.POSITIVE_INFINITY));
    }

    public static Hpz set(Polynomial value, Constraint... constraints) {
        return Hpz.of(new Part(List.of(value), List.of(constraints)));
    }

    /**
     * Returns random rows whose bounds are the narrowest doubles around their values at a random point.
     *
     * @param decades how many powers of ten the scales of rows and of terms may be apart
     */
    public static Planted planted(Random random, int continuous, int binary, int rows, int degree, int decades) {
        List<Factor> factors = new ArrayList<>(continuous(continuous));
        factors.addAll(binary(binary));
        boolean corner = random.nextInt(3) == 0;
        Map<Factor, Double> point = new HashMap<>();
        for (Factor factor : factors) {
            point.put(factor, corner || factor.isBinary() ? 2.0 * random.nextInt(2) - 1 : 2 * random.nextDouble() - 1);
        }
        Basis basis = randomBasis(random, factors, degree);
        double[] scales = random.ints(basis.size(), 0, decades + 1)
                .mapToDouble(k -> Math.pow(10, -k))
                .toArray();
        List<Constraint> constraints = new ArrayList<>();
        for (int i = 0; i < rows; i++) {
            Polynomial row = randomRow(random, basis, scales, Math.pow(10, random.nextInt(2 * decades + 1) - decades));
            Interval value = Interval.enclosing(ExactRows.valueAt(row, point));
            int kind = random.nextInt(4);
            constraints.add(
                    kind == 0
                            ? atMost(row, value.upper())
                            : kind == 1 ? atLeast(row, value.lower()) : new Constraint(row, value));
        }
        return new Planted(Hpz.of(new Part(List.of(randomRow(random, basis, scales, 1)), constraints)), point);
    }

    private static Basis randomBasis(Random random, List<Factor> factors, int degree) {
        Set<Monomial> monomials = new LinkedHashSet<>(List.of(Monomial.ONE));
        for (int place = 0; place < factors.size(); place++) {
            monomials.add(Monomial.of(place, 1));
        }
        for (int k = 0; k < 2 * factors.size() && degree > 1; k++) {
            Monomial monomial = Monomial.ONE;
            for (int left = 2 + random.nextInt(degree - 1); left > 0; left--) {
                monomial = monomial.times(Monomial.of(random.nextInt(factors.size()), 1));
            }
            monomials.add(monomial);
        }
        return Basis.of(factors, new ArrayList<>(monomials));
    }

    private static Polynomial randomRow(Random random, Basis basis, double[] scales, double scale) {
        double[] coefficients = new double[basis.size()];
        for (int term = 0; term < coefficients.length; term++) {
            coefficients[term] = random.nextInt(4) == 0 ? 0 : scale * scales[term] * random.nextGaussian();
        }
        return Polynomial.of(basis, coefficients, 0);
    }
}
