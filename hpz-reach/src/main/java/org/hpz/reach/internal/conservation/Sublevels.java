package org.hpz.reach.internal.conservation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.program.Assumptions;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.enclosure.Factored;

/** The points of a box at which some quantities are at most their levels, and bounds of polynomials on them. */
final class Sublevels {
    /** Each round passes a bound on through one more quantity: signs first, then sums, then what those bound. */
    private static final int ROUNDS = 3;

    /** Multipliers are also tried that exceed a ratio of coefficients by a half, a quarter and so on, this often. */
    private static final int EXCESSES = 12;

    private final ExactStep step;
    private final Map<ExactPolynomial, Double> levels;

    /** The ranges of the variables, and later those of all slots. */
    private List<Interval> ranges;

    /** Takes finite levels, and the ranges of the variables, which may be unbounded. */
    Sublevels(ExactStep step, Map<ExactPolynomial, Double> levels, List<Interval> variables) {
        this.step = step;
        this.levels = levels;
        this.ranges = new ArrayList<>(variables);
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < step.states; i++) {
                ranges.set(i, range(ExactPolynomial.symbol(i)));
            }
        }
        Assumptions known = Assumptions.NONE;
        for (Map.Entry<Integer, ExactPolynomial> argument : step.arguments().entrySet()) {
            known = known.withRange(argument.getKey(), range(argument.getValue()));
        }
        Slice all = step.program.slice(
                known, IntStream.range(0, step.program.size()).toArray());
        ranges = Factored.range(all, ranges, IntStream.range(0, step.states));
    }

    /** Encloses a slot wherever it is defined. One that is defined nowhere may be anything. */
    Interval range(int slot) {
        return ranges.get(slot).isEmpty() ? Interval.ENTIRE : ranges.get(slot);
    }

    Test.Truth decide(Test test) {
        return test.decide(slot -> Test.signsOf(range(slot)));
    }

    private Interval range(ExactPolynomial value) {
        double lower = -ceiling(value.negate());
        double upper = ceiling(value);
        return lower <= upper ? Interval.of(lower, upper) : Interval.ENTIRE;
    }

    /** Bounds a polynomial from above. It takes out a multiple of one quantity, and bounds the rest on the box. */
    double ceiling(ExactPolynomial value) {
        double least = ceilingOnBox(value);
        for (Map.Entry<ExactPolynomial, Double> level : levels.entrySet()) {
            for (Rational multiplier : multipliers(value, level.getKey(), level.getValue())) {
                double rest = ceilingOnBox(value.plus(multiplier.negate(), level.getKey()));
                least = Math.min(
                        least,
                        Rounding.addUp(
                                multiplier.enclosure().times(level.getValue()).upper(), rest));
            }
        }
        return least;
    }

    double ceilingOnBox(ExactPolynomial value) {
        double termwise = value.range(this::range).upper();
        ExactPolynomial quadratic = value.only(term -> ExactPolynomial.isQuadraticIn(term, step.states));
        Rational peak = quadratic.degree() == 2 ? quadratic.peak() : null;
        return peak == null
                ? termwise
                : Math.min(
                        termwise,
                        value.minus(quadratic)
                                .range(this::range)
                                .plus(peak.enclosure())
                                .upper());
    }

    /** Returns the positive multiples of a quantity that take a term out of a value. */
    static Set<Rational> ratios(ExactPolynomial value, ExactPolynomial quantity) {
        Set<Rational> ratios = new LinkedHashSet<>();
        quantity.terms()
                .forEach((term, weight) -> ratios.add(value.coefficient(term).dividedBy(weight)));
        ratios.removeIf(ratio -> ratio.signum() <= 0);
        return ratios;
    }

    private Set<Rational> multipliers(ExactPolynomial value, ExactPolynomial quantity, double level) {
        Set<Rational> multipliers = ratios(value, quantity);
        Rational depth = quantity.degree() == 2 && value.isQuadraticIn(step.states)
                ? quantity.negate().peak()
                : null;
        if (depth != null && value.degree() == 2 && !multipliers.isEmpty()) {
            Rational greatest = Collections.max(multipliers);
            IntStream.range(0, EXCESSES)
                    .forEach(k -> multipliers.add(greatest.times(Rational.of(1 + Math.scalb(1.0, -k)))));
        } else if (depth != null) {
            // On an ellipsoid, a multiplier m bounds a linear value by (level + depth) m + b + c/m.
            Rational once = value.minus(quantity).peak();
            Rational twice = value.plus(Rational.of(-2), quantity).peak();
            double c = once == null || twice == null
                    ? 0
                    : 2 * once.minus(twice).plus(depth).enclosure().midpoint();
            double best = Math.sqrt(c / (level + depth.enclosure().midpoint()));
            if (best > 0 && Double.isFinite(best)) {
                multipliers.add(Rational.of(best));
            }
        }
        return multipliers;
    }
}
