package org.hpz.reach.internal.trajectory.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.hpz.core.Interval;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Expressions;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.program.Test.Truth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactEvaluatorTest {
    private static Rational end(Ball ball, int side) {
        Rational unit = new Rational(BigInteger.ONE.shiftLeft(Math.abs(ball.exponent())), BigInteger.ONE);
        Rational whole =
                new Rational(ball.middle().add(ball.radius().multiply(BigInteger.valueOf(side))), BigInteger.ONE);
        return ball.exponent() < 0 ? whole.dividedBy(unit) : whole.times(unit);
    }

    private static void assertHolds(Ball ball, Rational value) {
        assertTrue(
                end(ball, -1).compareTo(value) <= 0 && value.compareTo(end(ball, 1)) <= 0,
                () -> ball + " misses " + value);
    }

    private static Ball randomBall(Random random, int precision) {
        BigInteger middle = BigInteger.valueOf(random.nextInt(4001) - 2000);
        return new Ball(
                middle,
                BigInteger.valueOf(random.nextInt(3) * (long) random.nextInt(40)),
                random.nextInt(24) - 20,
                precision);
    }

    @Test
    void coarseBallsHoldTheExactResultsAtTheirEnds() {
        Random random = new Random(1);
        for (int i = 0; i < 3000; i++) {
            Ball a = randomBall(random, 8);
            Ball b = randomBall(random, 8);
            Rational x = end(a, random.nextInt(3) - 1);
            Rational y = end(b, random.nextInt(3) - 1);
            assertHolds(a.plus(b), x.plus(y));
            assertHolds(a.times(b), x.times(y));
            assertHolds(a.hull(b), y);
            assertHolds(a.power(BigInteger.valueOf(i % 5)), x.power(i % 5));
            assertHolds(a.times(a).abs().sqrt(), x.signum() < 0 ? x.negate() : x);
            assertTrue(a.enclosure().contains(x.enclosure()));
            if (!b.enclosure().contains(0)) {
                assertHolds(a.dividedBy(b), x.dividedBy(y));
            }
        }
    }

    @Test
    void functionsOfWideBallsMeetTheRangeAtEveryEnd() {
        Random random = new Random(2);
        for (int i = 0; i < 1800; i++) {
            Elementary function = List.of(Elementary.values()).get(i % Elementary.values().length);
            Ball ball = randomBall(random, 64).scaled(-6);
            if (function.isDefinedOn(
                    ball.enclosure().plus(ball.spread().enclosure().times(2)))) {
                Interval found = BallFunctions.apply(function, ball).enclosure();
                Interval expected =
                        function.range(end(ball, random.nextInt(3) - 1).enclosure());
                assertTrue(!found.intersect(expected).isEmpty(), function + " of " + ball);
            }
        }
    }

    /** The digits are from mpmath. */
    @ParameterizedTest
    @CsvSource({
        "sin(1), 0.8414709848078965066525023216302989996225630607983710656727517099919104",
        "sin(1e10), -0.4875060250875106915277942943481060416764473169227868857452545378451586",
        "cos(-7.5), 0.3466353178350258109716193361718955783717531408050603235111755068085246",
        "tan(1.5), 14.1014199471717193876460836519877564456595435772358618661232675860897",
        "atan(30), 1.537475330916649422075173902618357495499458182493185907175844505231865",
        "atan(-0.01), -0.009999666686665238206340116209279548561369352544376639627939418196456553",
        "exp(-40.5), 0.000000000000000002576757109154980948124403947486451513360493624004595246976729027678599",
        "exp(3), 20.08553692318766774092852965458171789698790783855415014437893422969885",
        "log(1.9), 0.6418538861723947759910359772034893296362777726703558425046323354417201",
        "log(1e-30), -69.07755278982137052053974364053092622803304465886318928099983702902718",
        "sqrt(2), 1.414213562373095048801688724209698078569671875376948073176679737990732",
        "tanh(0.3), 0.2913126124515909058182212728237659281535968049176121744143124195981917",
        "sigmoid(-2), 0.1192029220221175559402708586976032047936157013710317242015947499390234",
        "pi, 3.141592653589793238462643383279502884197169399375105820974944592307816",
        "3^0.7, 2.157669279974593099554948915980273221671814046838831767967776241139413",
    })
    void functionsAreRightToManyDigits(String text, BigDecimal digits) {
        Expr expr = Expressions.parse(text, List.of());
        assertHolds(new Reals(128).ball(new ExactEvaluator(128).value(expr)), Rational.of(digits));
        assertEquals(Truth.TRUE, decide("abs(" + text + " - (" + digits + ")) < 1e-66*abs(" + digits + ")"));
    }

    private static Truth decide(String condition) {
        return new ExactEvaluator(512).decide(Expressions.parseCondition(condition, List.of()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.1 + 0.2 == 0.3", "3*(1/3) >= 1", "sin(pi) == 0", "cos(2*pi/3) == -0.5", "pi/4 + pi/4 == pi/2",
                        "sqrt(0.09) == 0.3",
                "0^0 == 1", "(-2)^3 == -8", "1 > 0 or 1/0 > 0", "if(1 > 0, 1, log(0)) == 1", "exp(-1e9) < 1e-300",
                        "tanh(1e9) > 0.99"
            })
    void provesWhatDoublesCannot(String condition) {
        assertEquals(Truth.TRUE, decide(condition));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqrt(2)*sqrt(2) >= 2", "1/(sqrt(2)^2 - 2) > 0", "exp(1e9) > 0 and 1/0 > 0"})
    void leavesOpenWhatNoPrecisionDecides(String condition) {
        assertEquals(Truth.UNKNOWN, decide(condition));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1/(0.3 - 0.1*3)", "0*sqrt(-1e-40)", "log(0)", "tan(3*pi/2)", "(-8)^(1/3)", "0^-1"})
    void findsWhatIsUndefined(String text) {
        assertInstanceOf(Real.Undefined.class, new ExactEvaluator(128).value(Expressions.parse(text, List.of())));
    }

    @Test
    void deepChainsNeedNoStack() {
        Expr one = Expr.number(1);
        Expr chain = one;
        for (int i = 1; i < 100_000; i++) {
            chain = chain.plus(one);
        }
        assertEquals(Rational.of(100_000), new ExactEvaluator(128).value(chain).fraction());
    }
}
