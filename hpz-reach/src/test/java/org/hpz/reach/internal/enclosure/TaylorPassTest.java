package org.hpz.reach.internal.enclosure;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.reach.Models;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.trajectory.exact.ExactEvaluator;
import org.hpz.reach.internal.trajectory.exact.Real;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds rows against the expressions as they were written, at exact points. */
class TaylorPassTest {
    private static List<Expr> step(String dynamics) {
        return ModelData.of(Models.parse("states: [x, y, z]\ninitial: {point: [0, 0, 0]}\nsteps: 1\n" + dynamics))
                .modes()
                .get(0)
                .next();
    }

    private static List<Polynomial> enclose(List<Expr> next, List<Polynomial> rows) {
        return TaylorEnclosure.automatic().enclose(rows, VectorFunction.of(3, next));
    }

    /** All numbers are dyadic, so a point of the factors is an exact point of the box. */
    private static int checkAtPoints(List<Expr> next, List<Interval> box, Random random, int points) {
        List<Polynomial> rows = TaylorModels.ofBox(box, 1 + random.nextInt(4));
        List<Polynomial> images = enclose(next, rows);
        int defined = 0;
        for (int sample = 0; sample < points; sample++) {
            double[] at = new double[3];
            Arrays.setAll(
                    at,
                    i -> Math.max(-1, Math.min(1, random.nextInt(-24, 25) / 16.0)) * (1 - random.nextInt(2) * 0x1p-20));
            ExactEvaluator exact = new ExactEvaluator(1024)
                    .at(rows.stream()
                            .map(row -> Real.of(Rational.of(row.valueAt(at))))
                            .toList());
            for (int i = 0; i < next.size(); i++) {
                Real value = exact.value(next.get(i));
                if (value.isDefined()) {
                    defined++;
                    Polynomial image = images.get(i);
                    Interval allowed = allowed(image, at).intersect(image.range());
                    assertTrue(
                            !allowed.intersect(value.enclosure()).isEmpty(),
                            () -> allowed + " misses " + value.enclosure() + " on " + box);
                }
            }
        }
        return defined;
    }

    private static Interval allowed(Polynomial row, double[] at) {
        Interval sum = Interval.around(0, row.error());
        for (int term = 0; term < row.basis().size(); term++) {
            Interval product = Interval.point(row.coefficient(term));
            Monomial monomial = row.basis().monomial(term);
            for (int i = 0; i < monomial.length(); i++) {
                int place = monomial.place(i);
                product = product.times(
                        place < at.length ? Interval.point(at[place]).power(monomial.exponent(i)) : Interval.UNIT);
            }
            sum = sum.plus(product);
        }
        return sum;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sin(x)/x",
                "(1 - cos(x))/x^2",
                "(x - sin(x))/x^3",
                "x/(exp(0.1*x) - 1)",
                "log(1 + x)/x",
                "tan(x)/x + atan(y)/tanh(y)",
                "(sqrt(1 + x) - 1)/x",
                "(sigmoid(x) - 0.5)/sin(pi*x)",
                "(sin(x) - sin(y))/(x - y)",
                "z/x*(sin(y + 0.1*x) - sin(y))",
                "(x/(1 + x + y))/x",
                "x/(x + y)",
                "(x - 2*y + 1)/(x + y + z)",
                "(x*z + 3*y)/(-x - 2*y)",
                "(x + 1)/(x + y + 0.5)",
                "x*y/(x^2 + y^2)",
                "x^2*y/(x^4 + 3*y^2)",
                "x/(x^2 + y^2)",
                "0.1*(x - y)/sqrt((y - x)^2 + z^2)",
                "(x*z - y)/(sqrt(x^2 + y^2) + 0.001)",
                "x/max(y, (x^2 + z^2)^0.5)",
                "x*(1/(abs(x) + abs(y)))",
                "x - 0.5*x*y*z + x^2*y - min(x, y)*x/(1 + z^2)"
            })
    void rowsHoldTheirValuesNearAPole(String expression) {
        Random random = new Random(expression.hashCode());
        List<Expr> next = step("next: {x: '" + expression + "'}");
        int defined = 0;
        for (int trial = 0; trial < 30; trial++) {
            List<Interval> box = new ArrayList<>();
            for (int i = 0; i < 3; i++) {
                double width = Math.scalb(1.0, random.nextInt(-8, 3));
                double lower = width * (random.nextBoolean() ? 0 : random.nextInt(-6, 4) / 4.0);
                box.add(Interval.of(lower, lower + width));
            }
            defined += checkAtPoints(next.subList(0, 1), box, random, 8);
        }
        assertTrue(defined > 100);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x: -300*(x + x^3 - y), y: -x, z: x*y",
                "x: y, y: -40000*sin(x - z) - 6*y, z: 1",
                "x: -1000*x + 999*y, y: x - 2*y + z"
            })
    void manySubstepsOfAStiffFlowStayClose(String flow) {
        List<Expr> next = step("flow: {" + flow + "}\nintegrator: {method: rk4, step: 0.1, substeps: 100}");
        List<Interval> box = List.of(Interval.of(1, 1.0625), Interval.of(1.5, 1.625), Interval.of(0.75, 0.8125));
        assertTrue(checkAtPoints(next, box, new Random(4096), 2) > 0);
        for (Polynomial row : enclose(next, TaylorModels.ofBox(box, 4))) {
            assertTrue(row.range().magnitude() < 100, row::toString);
        }
    }

    @Test
    void aPopulationKeepsItsSign() {
        List<Interval> box = Collections.nCopies(3, Interval.of(0, 1));
        List<Polynomial> rows =
                enclose(step("next: {x: x - 0.5*x*y, y: y + 0.5*x*y - z*y}"), TaylorModels.ofBox(box, 1));
        assertTrue(Interval.of(0, 1).contains(rows.get(0).range()), rows::toString);
        assertTrue(Interval.of(0, 1.5).contains(rows.get(1).range()), rows::toString);
    }

    /** One zonotope holds another only if it goes as far in every direction. */
    @Test
    void aParallelotopeHoldsItsZonotope() {
        Random random = new Random(2);
        for (int trial = 0; trial < 200; trial++) {
            int n = 1 + trial % 4;
            double[] scales =
                    random.ints(n, -30, 30).mapToDouble(e -> Math.scalb(1.0, e)).toArray();
            double[][] generators = new double[1 + random.nextInt(8)][n];
            for (double[] generator : generators) {
                Arrays.setAll(generator, i -> scales[i] * random.nextInt(-3, 4) / 3);
            }
            Parallelotope cover = new Parallelotope(generators, n);
            double[] direction = new double[n];
            Arrays.setAll(direction, i -> random.nextInt(-2, 3) / scales[i]);
            double[][] sides = new double[cover.sides() + n][n];
            for (int i = 0; i < n; i++) {
                sides[cover.sides() + i][i] = cover.margin(i);
                for (int side = 0; side < cover.sides(); side++) {
                    sides[side][i] = cover.side(side, i);
                }
            }
            assertTrue(support(sides, direction).compareTo(support(generators, direction)) >= 0, "trial " + trial);
        }
    }

    private static BigDecimal support(double[][] generators, double[] direction) {
        BigDecimal sum = BigDecimal.ZERO;
        for (double[] generator : generators) {
            sum = sum.add(IntStream.range(0, direction.length)
                    .mapToObj(i -> new BigDecimal(generator[i]).multiply(new BigDecimal(direction[i])))
                    .reduce(BigDecimal.ZERO, BigDecimal::add)
                    .abs());
        }
        return sum;
    }
}
