package org.hpz.reach.internal.trajectory.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Expressions;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.program.Test.Truth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The replay and the compiler each define these functions on their own, and both are held against {@link Math}. */
class ExactFunctionsTest {
    private static final Map<String, DoubleBinaryOperator> FUNCTIONS = Map.ofEntries(
            Map.entry("floor(x)", (x, y) -> Math.floor(x)),
            Map.entry("ceil(x)", (x, y) -> Math.ceil(x)),
            Map.entry("round(x)", (x, y) -> Math.signum(x) * Math.floor(Math.abs(x) + 0.5)),
            Map.entry("sign(x)", (x, y) -> Math.signum(x)),
            Map.entry("mod(x, y)", (x, y) -> x - y * Math.floor(x / y)),
            Map.entry("mod(x, -0.75)", (x, y) -> x + 0.75 * Math.floor(x / -0.75)),
            Map.entry("atan2(y, x)", (x, y) -> Math.atan2(y, x)),
            Map.entry("asin(x)", (x, y) -> Math.asin(x)),
            Map.entry("acos(x)", (x, y) -> Math.acos(x)),
            Map.entry("sinh(x)", (x, y) -> Math.sinh(x)),
            Map.entry("cosh(x)", (x, y) -> Math.cosh(x)),
            Map.entry("hypot(x, y, 0)", Math::hypot),
            Map.entry("argmax(x, 1, y, x)", (x, y) -> x >= Math.max(1, y) ? 0 : 1 >= y ? 1 : 2));

    @Test
    void bothAgreeOnAGridThatMeetsJumpsTiesAndEdges() {
        FUNCTIONS.forEach((text, function) -> {
            Expr expr = Expressions.parse(text, List.of("x", "y"));
            VectorFunction compiled = VectorFunction.of(2, List.of(expr));
            for (int cell = 0; cell < 21 * 21; cell++) {
                double x = Math.floorDiv(cell, 21) * 0.25 - 2.5;
                double y = cell % 21 * 0.25 - 2.5;
                double wanted = function.applyAsDouble(x, y);
                String place = text + " at " + x + ", " + y;
                Real exact = new ExactEvaluator(ExactEvaluator.USUAL_PRECISION)
                        .at(List.of(Real.of(Rational.of(x)), Real.of(Rational.of(y))))
                        .value(expr);
                Interval point = compiled.range(List.of(Interval.point(x), Interval.point(y)))
                        .get(0);
                if (Double.isNaN(wanted)) {
                    assertInstanceOf(Real.Undefined.class, exact, place);
                    assertTrue(point.isEmpty(), place);
                    continue;
                }
                for (Interval found : List.of(exact.enclosure(), point)) {
                    assertEquals(wanted, found.lower(), 1e-13, place);
                    assertEquals(wanted, found.upper(), 1e-13, place);
                }
                Interval around = compiled.range(List.of(Interval.of(x - 0.3, x + 0.1), Interval.of(y, y + 0.6)))
                        .get(0);
                assertTrue(around.lower() <= wanted + 1e-13 && wanted - 1e-13 <= around.upper(), place);
            }
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mod(5*pi, 2*pi) == pi",
                "floor(1000*pi) == 3141",
                "round(-exp(1)) == -3",
                "asin(-0.5) == -pi/6",
                "acos(0) == pi/2",
                "atan2(-2, -2) == -3*pi/4",
                "argmax(sqrt(2), sqrt(2), 2) == 2"
            })
    void specialValuesAreExact(String claim) {
        assertEquals(Truth.TRUE, decide(claim));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "floor(sqrt(2)^2) == 2",
                "floor(sqrt(2)^2) == 1",
                "sign(sqrt(2)^2 - 2) == 0",
                "argmax(2, sqrt(2)^2) == 0"
            })
    void whatRoundingHidesStaysOpen(String claim) {
        assertEquals(Truth.UNKNOWN, decide(claim));
    }

    private static Truth decide(String claim) {
        return new ExactEvaluator(ExactEvaluator.USUAL_PRECISION).decide(Expressions.parseCondition(claim, List.of()));
    }
}
