package org.hpz.core.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.program.ProgramBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionsTest {
    private static final List<String> NAMES = List.of("x", "speed", "θ", "μ1");
    private static final List<Interval> POINT =
            List.of(Interval.point(2), Interval.point(-3), Interval.point(0.5), Interval.point(7));

    private static Interval evaluate(Expr expr) {
        return VectorFunction.of(NAMES.size(), List.of(expr)).range(POINT).get(0);
    }

    private static Rational exactly(String text) {
        Expr expr = Expressions.parse(text, List.of());
        return Objects.requireNonNull(
                Objects.requireNonNull(ProgramBuilder.constant(expr)).exact());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            -x^2 @ -4
            2^3^2 @ 512
            x**-1 @ 0.5
            2^-x*8 @ 2
            8/x/2 - 1 - 1 @ 0
            2.*x**1 + 1e-3*1000 - -x^2*0 + 010 + .5 @ 15.5
            −2·x × 3 ÷ 4 @ -3
            x² + x⁻¹ + √16 + 1e−1 @ 8.6
            sin(π*θ) + cos(pi) + tan(atan(3)) @ 3
            exp(log(x)) + sqrt(9) + tanh(0) + sigmoid(0) @ 5.5
            µ₁ + 𝑥 @ 9
            abs(speed) + relu(speed) + relu(x) @ 5
            min(x, 5, speed) + max(x,1) @ -1
            clamp(speed, -1, 1) + clamp(x, 0, 5) + clamp(x,-1,1) @ 2
            if(x > 2, 1/0, (x)) @ 2
            """)
    void evaluates(String text, double expected) {
        Interval value = evaluate(Expressions.parse(text, NAMES));
        assertEquals(expected, value.lower(), 1e-12);
        assertEquals(expected, value.upper(), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            0 <= x <= 2 @ true
            0 <= x < 2 @ false
            3 > x > 2 @ false
            x == 2 @ true
            (x + 1)*2 >= 6 and (speed < 0 or θ > 1) @ true
            x > 0 or x > 5 and speed > 0 @ true
            not x > 5 and speed > 0 @ false
            not not (x ≥ 2) @ true
            ¬(x ≤ 1) ∧ (x < 0 ∨ true) @ true
            false @ false
            """)
    void decides(String text, boolean expected) {
        Expr indicator = Expr.choose(Expressions.parseCondition(text, NAMES), Expr.number(1), Expr.number(0));
        assertEquals(Interval.point(expected ? 1 : 0), evaluate(indicator));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
            2x @ 2*x
            x(1 + x) @ x*(...)
            sped + 1 @ did you mean 'speed'
            ln(x) @ log(x)
            sine(x) @ did you mean 'sin'
            sin x @ is a function
            e^x @ exp(x)
            0,5*x @ comma
            min(x, 0,5) @ comma
            sin(x, 1) @ takes 1 argument
            min(x) @ at least 2
            clamp(x, 1, -1) @ reversed
            if(x = 1, 1, 0) @ ==
            if(x > 0 && x < 1, 1, 0) @ 'and'
            if(x != 1, 1, 0) @ not (a == b)
            if(x, 1, 0) @ a condition is needed
            if(x > 0, 1) @ if(condition, a, b)
            x > 1 @ a number is needed
            |x| @ abs(x)
            (x + 1 @ expected ')'
            x + 1) @ has no '('
            x + @ at the end
            x[0] @ index
            .NaN @ finite
            x^1000000000 @ exponent
            x^(10^10^10) @ exponent
            1e999999999999 @ limit
            1e-999999 @ limit
            2e308 @ limit
            """)
    void explains(String text, String words) {
        String message = assertThrows(InputException.class, () -> Expressions.parse(text, NAMES))
                .reason();
        assertTrue(message.contains(words), message);
    }

    @Test
    void decimalsAreExact() {
        assertEquals(Rational.ZERO, exactly("0.1*3 + 0.6 - 0.9"));
        assertEquals(Rational.ZERO, exactly("0e999999999"));
    }

    @Test
    void longChainsKeepTheirValue() {
        assertEquals(Rational.of(20_000), exactly("0" + " + 3 - 1 - 1".repeat(20_000)));
        assertEquals(Rational.of(5), exactly("5" + "*6/2/3".repeat(5000)));
        assertEquals(Rational.ONE, exactly("min(" + "2, ".repeat(5000) + "1)"));
    }

    @Test
    void deepNestingIsRefused() {
        assertEquals(Rational.ONE, exactly("(".repeat(200) + "1" + ")".repeat(200)));
        for (String opening : List.of("(", "-", "sin(", "2^", "if(x > ", "not (")) {
            String text = opening.repeat(100_000) + "1";
            assertTrue(assertThrows(InputException.class, () -> Expressions.parse(text, NAMES))
                    .reason()
                    .contains("limit of 200"));
        }
    }

    @Test
    void variablesMustBeDistinctNames() {
        for (List<String> names : List.of(List.of("x", "x"), List.of("2x"), List.of("pi"), List.of("µ", "μ"))) {
            assertThrows(InputException.class, () -> Expressions.parse("1", names));
        }
    }

    @Test
    void randomTextAgreesWithTheTreeThatItSpells() {
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            Sample sample = Sample.random(random, 4);
            assertEquals(sample.value(), exactly(sample.text()), sample.text());
        }
    }

    /** A tree's value, and its text with as few parentheses as the usual precedence allows. */
    private record Sample(String text, int binding, Rational value) {
        static Sample random(Random random, int depth) {
            if (depth == 0) {
                BigDecimal number = BigDecimal.valueOf(1 + random.nextInt(99), random.nextInt(3));
                return new Sample(number.toString(), 5, Rational.of(number));
            }
            Sample a = random(random, depth - 1);
            Sample b = random(random, random.nextInt(depth));
            return switch (random.nextInt(b.value.signum() == 0 ? 5 : 6)) {
                case 0 -> new Sample(a.within(1) + " + " + b.within(2), 1, a.value.plus(b.value));
                case 1 -> new Sample(a.within(1) + " - " + b.within(2), 1, a.value.minus(b.value));
                case 2 -> new Sample(a.within(2) + "*" + b.within(3), 2, a.value.times(b.value));
                case 3 -> new Sample("-" + a.within(3), 3, a.value.negate());
                case 4 -> new Sample(a.within(5) + "^2", 4, a.value.power(2));
                default -> new Sample(a.within(2) + "/" + b.within(3), 2, a.value.dividedBy(b.value));
            };
        }

        String within(int needed) {
            return binding < needed ? "(" + text + ")" : text;
        }
    }
}
