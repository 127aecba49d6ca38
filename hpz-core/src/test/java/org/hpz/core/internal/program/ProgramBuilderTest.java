package org.hpz.core.internal.program;

import static org.hpz.core.Exact.assertHolds;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.hpz.core.Exact;
import org.hpz.core.Interval;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Expressions;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.number.Precise;
import org.hpz.core.internal.number.Rational;
import org.junit.jupiter.api.Test;

class ProgramBuilderTest {
    /** An expression, with its value at the point as a fraction. */
    private record Valued(Expr expr, Rational value) {}

    private final Random random = new Random(3);

    /** Operands are drawn from all earlier expressions, so that sharing, merging and cancelling all happen. */
    @Test
    void compiledExpressionsHoldTheirExactValues() {
        int narrow = 0;
        for (int trial = 0; trial < 300; trial++) {
            List<Valued> known = new ArrayList<>();
            List<Interval> point = new ArrayList<>();
            List<Interval> box = new ArrayList<>();
            for (int i = 0; i < 2; i++) {
                double x = random.nextInt(-8, 9) / 4.0;
                BigDecimal decimal = BigDecimal.valueOf(random.nextInt(-20, 21), random.nextInt(2));
                known.add(new Valued(Expr.variable(i, "x" + i), Rational.of(x)));
                known.add(new Valued(Expr.number(decimal), Rational.of(decimal)));
                point.add(Interval.point(x));
                box.add(Interval.of(x - random.nextDouble(), x + random.nextDouble()));
            }
            while (known.size() < 16) {
                known.add(grow(known));
            }
            VectorFunction function =
                    VectorFunction.of(2, known.stream().map(Valued::expr).toList());
            List<Interval> atPoint = function.range(point);
            List<Interval> onBox = function.range(box);
            for (int i = 0; i < known.size(); i++) {
                Valued each = known.get(i);
                Interval nearest = each.value.enclosure();
                assertTrue(atPoint.get(i).contains(nearest), () -> each + " at " + point);
                assertTrue(onBox.get(i).contains(nearest), () -> each + " on " + box);
                narrow += atPoint.get(i).width() <= 1e-9 * (1 + nearest.magnitude()) ? 1 : 0;
            }
        }
        assertTrue(narrow > 0.98 * 300 * 16, "only " + narrow + " values were narrow");
    }

    private Valued grow(List<Valued> known) {
        Valued a = known.get(random.nextInt(known.size()));
        Valued b = known.get(random.nextInt(known.size()));
        int order = a.value.compareTo(b.value);
        int exponent = random.nextInt(4);
        return switch (random.nextInt(10)) {
            case 0 -> new Valued(a.expr.plus(b.expr), a.value.plus(b.value));
            case 1 -> new Valued(a.expr.minus(b.expr), a.value.minus(b.value));
            case 2, 3 -> new Valued(a.expr.times(b.expr), a.value.times(b.value));
            case 4 -> b.value.signum() == 0 ? a : new Valued(a.expr.dividedBy(b.expr), a.value.dividedBy(b.value));
            case 5 -> new Valued(a.expr.power(Expr.number(exponent)), a.value.power(exponent));
            case 6 -> new Valued(a.expr.negate().abs(), a.value.signum() < 0 ? a.value.negate() : a.value);
            case 7 -> new Valued(a.expr.min(b.expr), order < 0 ? a.value : b.value);
            case 8 -> new Valued(a.expr.max(b.expr), order > 0 ? a.value : b.value);
            default -> choice(a, b, known.get(random.nextInt(known.size())), order);
        };
    }

    private Valued choice(Valued a, Valued b, Valued otherwise, int order) {
        Condition.Kind[] kinds = {
            Condition.Kind.LESS,
            Condition.Kind.LESS_OR_EQUAL,
            Condition.Kind.GREATER,
            Condition.Kind.GREATER_OR_EQUAL,
            Condition.Kind.EQUAL
        };
        boolean[] truths = {order < 0, order <= 0, order > 0, order >= 0, order == 0};
        int pick = random.nextInt(kinds.length);
        boolean negated = random.nextBoolean();
        Condition condition = Condition.compare(a.expr, kinds[pick], b.expr);
        return new Valued(
                Expr.choose(negated ? condition.negate() : condition, a.expr, otherwise.expr),
                truths[pick] != negated ? a.value : otherwise.value);
    }

    @Test
    void fractionsAreEnclosedByNeighbouringDoubles() {
        for (int trial = 0; trial < 500; trial++) {
            BigInteger above = new BigInteger(random.nextInt(1, 120), random).add(BigInteger.ONE);
            BigInteger below = new BigInteger(random.nextInt(1, 120), random).add(BigInteger.ONE);
            Interval enclosure = new Rational(above, below).enclosure();
            assertTrue(
                    Exact.of(enclosure.lower()).multiply(new BigDecimal(below)).compareTo(new BigDecimal(above)) <= 0);
            assertTrue(
                    Exact.of(enclosure.upper()).multiply(new BigDecimal(below)).compareTo(new BigDecimal(above)) >= 0);
            assertTrue(enclosure.upper() <= Math.nextUp(enclosure.lower()));
        }
    }

    @Test
    void constantsAreFoldedExactlyAndUndefinedOnesAreNot() {
        assertEquals(
                Interval.ZERO,
                ProgramBuilder.constant(parse("0.1 * 3 + 0.6 - 0.9")).enclosure());
        assertHolds(ProgramBuilder.constant(parse("4 * atan(1)")).enclosure(), Precise.PI, () -> "4 atan(1)");
        assertNull(ProgramBuilder.constant(parse("0 * log(x)")));
        assertFalse(VectorFunction.of(1, List.of(parse("0 * log(x)"))).isPolynomial());
        assertTrue(VectorFunction.of(1, List.of(parse("x^3 / 7 + sin(2) * x"))).isPolynomial());
    }

    private static Expr parse(String text) {
        return Expressions.parse(text, List.of("x"));
    }
}
