package org.hpz.reach.internal.relaxation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.reach.internal.engine.Workbench;
import org.hpz.reach.internal.model.Transition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RelaxationTest {
    /** An expression in x and y. */
    private record Subject(Circuit circuit, int gate) {
        static Subject of(String expression) {
            List<Transition> found = new ArrayList<>();
            Workbench.reach(
                    "states: [x, y]\ninitial: {point: [0.5, 0.5]}\nsteps: 0\nnext: {x: \"" + expression + "\"}",
                    workspace -> found.add(workspace.job().transition()));
            Transition step = found.get(0);
            Circuit circuit = Circuit.of(step.program(), new long[3], new Part(List.of(), List.of()));
            return new Subject(circuit, circuit.gate(step.next(0)[0]));
        }

        Relaxation on(Interval x, Interval y) {
            return new Relaxation(circuit, List.of(x, y), 0);
        }

        /** Bounds the expression times a sign, closely at a point or else on the whole. */
        AffineBound bound(Relaxation relaxation, double sign, double[] near) {
            Cone cone = relaxation.cone(gate);
            double[] adjoints = cone.newArray();
            AffineBound whole = cone.bound(new double[] {sign}, null, adjoints);
            if (near == null) {
                return whole;
            }
            double[] values = cone.newArray();
            cone.evaluate(near, adjoints, values);
            return cone.bound(new double[] {sign}, values, adjoints);
        }
    }

    private static Arguments function(String text, DoubleBinaryOperator value) {
        return arguments(text, value);
    }

    static Stream<Arguments> functions() {
        return Stream.of(
                function("x*y - x^2 + y^3", (x, y) -> x * y - x * x + y * y * y),
                function("sin(3*x)*cos(x - y)", (x, y) -> Math.sin(3 * x) * Math.cos(x - y)),
                function("x/(y^2 + 0.5) + tanh(4*x)", (x, y) -> x / (y * y + 0.5) + Math.tanh(4 * x)),
                function("sqrt(abs(x)) - exp(-y)", (x, y) -> Math.sqrt(Math.abs(x)) - Math.exp(-y)),
                function("clamp(2*x - y, -0.5, 0.3)*y", (x, y) -> Math.max(-0.5, Math.min(0.3, 2 * x - y)) * y),
                function("if(x < y, x^2, 1 - y)", (x, y) -> x < y ? x * x : 1 - y),
                function("if(x > 0 and y <= 0.5, 2, x)", (x, y) -> x > 0 && y <= 0.5 ? 2 : x),
                function("if(x > 0.1, sqrt(x) + 1/x, y)", (x, y) -> x > 0.1 ? Math.sqrt(x) + 1 / x : y),
                function("atan(if(x > 0, log(x), 0)) + y", (x, y) -> Math.atan(x > 0 ? Math.log(x) : 0) + y),
                function("(x^2 + 1)^y + abs(y)^1.5", (x, y) -> Math.pow(x * x + 1, y) + Math.pow(Math.abs(y), 1.5)));
    }

    private static Interval side(Random random) {
        double lower = (random.nextInt(17) - 10) / 4.0;
        return Interval.of(lower, lower + random.nextInt(9) / 4.0);
    }

    private static double draw(Random random, Interval side) {
        return side.lower() + side.width() * random.nextInt(33) / 32;
    }

    @ParameterizedTest
    @MethodSource("functions")
    void everyChoiceOfFacetsHoldsOnTheWholeBox(String text, DoubleBinaryOperator function) {
        Subject subject = Subject.of(text);
        Random random = new Random(text.hashCode());
        int finite = 0;
        for (int trial = 0; trial < 200; trial++) {
            Interval x = side(random);
            Interval y = side(random);
            Relaxation relaxation = subject.on(x, y);
            double sign = random.nextBoolean() ? 1 : -1;
            AffineBound whole = subject.bound(relaxation, sign, null);
            AffineBound close = subject.bound(relaxation, sign, new double[] {draw(random, x), draw(random, y)});
            AffineBound blend = relaxation.cone(subject.gate).blend(whole, close, random.nextDouble());
            finite += Double.isFinite(blend.constant) ? 1 : 0;
            for (int sample = 0; sample < 100; sample++) {
                double[] at = {draw(random, x), draw(random, y)};
                double value = sign * function.applyAsDouble(at[0], at[1]);
                for (AffineBound bound : List.of(whole, close, blend)) {
                    assertTrue(value <= bound.at(at) + 1e-12, () -> text + " on " + x + " and " + y);
                }
            }
        }
        assertTrue(finite > 100, finite + " finite bounds");
    }

    @Test
    void facetsAreExactAtACornerAndOnTheConcaveSideOfAKink() {
        Subject product = Subject.of("x*y + x^2");
        double[] corner = {2, 3};
        assertEquals(
                10,
                product.bound(product.on(Interval.of(1, 2), Interval.of(-1, 3)), 1, corner)
                        .at(corner),
                1e-12);
        Subject kink = Subject.of("min(x, y)");
        double[] inside = {0.3, 0.6};
        assertEquals(
                0.3,
                kink.bound(kink.on(Interval.UNIT, Interval.UNIT), 1, inside).at(inside),
                1e-12);
    }

    @Test
    void roundingIsCoveredFarFromTheOrigin() {
        Subject subject = Subject.of("0.1*x*y - 0.3*x + y/8");
        Random random = new Random(3);
        for (int trial = 0; trial < 500; trial++) {
            double[] at = {1e9 * random.nextGaussian(), 3 + random.nextGaussian()};
            Relaxation relaxation = subject.on(Interval.of(at[0] - 1, at[0]), Interval.of(at[1], at[1] + 1));
            int sign = random.nextBoolean() ? 1 : -1;
            AffineBound bound = subject.bound(relaxation, sign, at);
            BigDecimal x = new BigDecimal(at[0]);
            BigDecimal y = new BigDecimal(at[1]);
            BigDecimal value = new BigDecimal("0.1")
                    .multiply(x)
                    .multiply(y)
                    .subtract(new BigDecimal("0.3").multiply(x))
                    .add(new BigDecimal("0.125").multiply(y));
            BigDecimal most = new BigDecimal(bound.constant)
                    .add(new BigDecimal(bound.slopes[0]).multiply(x))
                    .add(new BigDecimal(bound.slopes[1]).multiply(y));
            assertTrue(most.compareTo(value.multiply(BigDecimal.valueOf(sign))) >= 0);
        }
    }

    @Test
    void theCostliestKinkIsBlamedAndGoesOnceItsSignIsKnown() {
        Subject subject = Subject.of("0.1*abs(x) + abs(y)");
        Relaxation relaxation = subject.on(Interval.UNIT, Interval.UNIT);
        Slack slack = new Slack(relaxation.cone(subject.gate), new double[] {1});
        assertEquals(0.1, slack.ofSign(0), 1e-12);
        assertEquals(1, slack.ofSign(1), 1e-12);
        relaxation.restrict(1, Interval.NON_POSITIVE, org.hpz.core.internal.program.Test.ANY_SIGN);
        assertEquals(0, new Slack(relaxation.cone(subject.gate), new double[] {1}).ofSign(1));
        assertEquals(-1, subject.bound(relaxation, 1, null).slopes[1]);
    }

    @Test
    void aDomainThatMayBeLeftIsNoticed() {
        Subject subject = Subject.of("sqrt(x)/y");
        assertTrue(subject.on(Interval.of(0, 1), Interval.of(1, 2)).isDefined());
        assertFalse(subject.on(Interval.UNIT, Interval.of(1, 2)).isDefined());
        assertFalse(subject.on(Interval.of(0, 1), Interval.of(0, 2)).isDefined());
    }
}
