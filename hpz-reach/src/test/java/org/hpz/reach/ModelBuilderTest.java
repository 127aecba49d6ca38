package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.search.Falsifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ModelBuilderTest {
    private static ModelBuilder line() {
        return Models.builder().states("x").initial("x", 0, 1).steps(2);
    }

    private static ModelBuilder plane(Hpz start) {
        return Models.builder().states("x", "y").initial(start).next("x", "x").steps(0);
    }

    private static PropertyResult verdict(ModelBuilder builder) {
        return Analysis.of(builder.build()).withThreads(1).verify().properties().get(0);
    }

    /** The reader's output is compared as text, and its meaning by the runs that a seed fixes. */
    private static void assertSameModel(String yaml, ModelBuilder builder) {
        ModelData expected = ModelData.of(Models.parse(yaml));
        ModelData built = ModelData.of(builder.build());
        assertEquals(describe(expected), describe(built));
        for (int index = 0; index < 6; index++) {
            Trajectory want = Simulation.of(expected).run(index);
            Trajectory got = Simulation.of(built).run(index);
            assertEquals(expected.steps(), got.lastStep());
            assertArrayEquals(want.state(want.lastStep()), got.state(got.lastStep()));
        }
    }

    private static String describe(ModelData model) {
        String text = List.of(
                        model.name(),
                        model.states(),
                        model.parameters(),
                        model.inputs(),
                        model.modes(),
                        model.properties(),
                        model.notes(),
                        model.initial().form(),
                        model.inputSet(0).form())
                .toString();
        return text.replaceAll("line=\\d+", "");
    }

    @Test
    void takesLawsAsExactNumbersAndABackwardRunsBoxesAsDoubles() {
        Model model = Models.builder()
                .states("x")
                .initial("x", 0, 0)
                .inputUniform("w", "0", "0.4")
                .inputWeighted("jump", List.of("0", "1"), List.of("0.9", "0.1"))
                .next("x", "x + w + jump")
                .target("x", 1, 2)
                .domain("x", 0, 4)
                .steps(1)
                .always("low", "x <= 0.2")
                .build();
        Analysis analysis = Analysis.of(model).withTolerance(0.05);
        assertEquals(
                0.45, analysis.probability().properties().get(0).probability().midpoint(), 0.05);
        assertEquals(2, analysis.backward().steps().get(1).outer().get(0).upper(), 0.11);
    }

    @Test
    void modesParametersAndPropertiesAgreeWithAFile() {
        assertSameModel(
                """
                name: cart
                states: [x, v]
                initial: {box: {x: [0, h], v: 0}}
                inputs: {u: [-0.1, 0.1], gear: {one-of: [1, 2.5]}}
                parameters: {h: 0.1, k: 3, m: [1, 2], side: {one-of: [-1, pi]}}
                define: {force: "clamp(-k*x - v, -1, 1) + gear*u"}
                modes:
                  - {name: wall, when: x >= 0.05 and v > 0, next: {v: -0.5*v}}
                  - {name: free, next: {x: x + h*v, v: v + h*side*force/m}}
                steps: 12
                properties:
                  - {name: a, always: abs(v) <= 2}
                  - {name: b, always: x < 9, steps: [3, forever]}
                  - {name: c, never: x > 5}
                  - {name: d, never: x > 0.5, steps: [4, 6]}
                  - {name: e, eventually: x < 0}
                  - {name: f, eventually: x < 0, steps: [1, 20]}
                  - {name: g, eventually: x < 0, avoid: v > 1, steps: [2, 9]}
                """,
                Models.builder()
                        .name("cart")
                        .states("x", "v")
                        .initial("v", 0, 0)
                        .initial("x", "0", "h")
                        .input("u", "-0.1", "0.1")
                        .inputOneOf("gear", 1, 2.5)
                        .parameter("h", "0.1")
                        .parameter("k", 3)
                        .parameter("m", 1, 2)
                        .parameterOneOf("side", "-1", "pi")
                        .define("force", "clamp(-k*x - v, -1, 1) + gear*u")
                        .mode("wall", "x >= 0.05 and v > 0", mode -> mode.next("v", "-0.5*v"))
                        .otherwise("free", mode -> mode.next("x", "x + h*v").next("v", "v + h*side*force/m"))
                        .steps(12)
                        .always("a", "abs(v) <= 2")
                        .always("b", "x < 9", 3, ModelBuilder.FOREVER)
                        .never("c", "x > 5")
                        .never("d", "x > 0.5", 4, 6)
                        .eventually("e", "x < 0")
                        .eventually("f", "x < 0", 1, 20)
                        .reachAvoid("g", "x < 0", "v > 1", 2, 9));
    }

    @Test
    void flowsTablesAndNetworksAgreeWithAFile() {
        assertSameModel(
                """
                states: [x, v]
                initial: {box: {x: [0.25, 0.5], v: [0, 0.125]}}
                tables: {drag: {at: [-1, 0, 2], values: [-0.5, 0, 3]}}
                networks: {net: ../examples/network/balance.onnx}
                define: {force: "net(x, v)"}
                integrator: {method: rk4, step: 0.1, substeps: 2, hold: [force]}
                modes:
                  - {name: fast, when: v > 0.1, flow: {v: -v}, integrator: {method: euler, step: 0.2, substeps: 1, hold: []}}
                  - {name: slow, flow: {x: v, v: force - drag(v)}}
                steps: 5
                """,
                Models.builder()
                        .states("x", "v")
                        .initial("x", 0.25, 0.5)
                        .initial("v", 0, 0.125)
                        .table("drag", new double[] {-1, 0, 2}, new double[] {-0.5, 0, 3})
                        .network("net", Path.of("../examples/network/balance.onnx"))
                        .define("force", "net(x, v)")
                        .mode("fast", "v > 0.1", mode -> mode.flow("v", "-v").integrator("euler", "0.2", 1))
                        .otherwise("slow", mode -> mode.flow("x", "v").flow("v", "force - drag(v)"))
                        .integrator("rk4", "0.1", 2, "force")
                        .steps(5));
    }

    @Test
    void aDoubleIsThatDoubleAndAStringThatDecimal() {
        assertEquals(
                Verdict.SAFE,
                verdict(line().parameter("h", "0.1").next("x", "x").always("p", "10*h == 1"))
                        .verdict());
        assertEquals(
                Verdict.UNSAFE,
                verdict(line().parameter("h", 0.1).next("x", "x").always("p", "10*h <= 1"))
                        .verdict());
    }

    @Test
    void eachStepDrawsFromItsOwnSet() {
        Hpz unit = Hpz.box(Interval.of(0, 1));
        Model model = Models.builder()
                .states("x")
                .initial(unit)
                .parameter("p", 0, 2)
                .inputs(List.of("u"), List.of(unit, Hpz.point(10).union(Hpz.point(20))))
                .next("x", "x - u + p")
                .steps(2)
                .build();
        List<StepResult> steps = Analysis.of(model).withThreads(1).reach().steps();
        // Had the start and the first input shared their factor, they would cancel.
        assertEquals(-1, steps.get(1).outer().get(0).lower(), 1e-9);
        assertEquals(3, steps.get(1).outer().get(0).upper(), 1e-9);
        assertEquals(-21, steps.get(2).outer().get(0).lower(), 1e-9);
        assertEquals(-5, steps.get(2).outer().get(0).upper(), 1e-9);
    }

    @Test
    void noCounterexampleComesFromTheRoundingOfASet() {
        Hpz box = Hpz.box(Interval.of(0.1, 0.7), Interval.of(-0.3, 1e-20));
        String inside = "%s <= x <= %s and %s <= y <= %s"
                .formatted(DoubleStream.of(0.1, 0.7, -0.3, 1e-20)
                        .mapToObj(BigDecimal::new)
                        .toArray());
        assertNotEquals(Verdict.UNSAFE, verdict(plane(box).always("p", inside)).verdict());
        Hpz triangle = Hpz.polytope(new double[][] {{-1, 0}, {0, -1}, {3, 7}}, new double[] {0, 0, 1});
        for (int index = 0; index < 40; index++) {
            double[] point = Simulation.of(plane(triangle).build()).run(index).state(0);
            assertTrue(point[0] >= -1e-12 && point[1] >= -1e-12 && 3 * point[0] + 7 * point[1] <= 1 + 1e-12);
        }
        ModelBuilder touching = plane(triangle).always("p", "3*x + 7*y <= 1 and x >= 0 and y >= 0");
        Falsifier falsifier = new Falsifier(
                new Transition(ModelData.of(touching.build())),
                ModelData.of(touching.build()).properties().get(0),
                Budget.nodes(1));
        assertEquals(Optional.empty(), falsifier.sample(32));
    }

    @Test
    void aSetWhoseSurePartIsAWholeNumberIsNoCounter() {
        Basis basis = Basis.linear(List.of(Factor.continuous()));
        Polynomial blurred = Polynomial.of(basis, new double[] {0, 2}, 1, Interval.of(1, 1.5));
        Model model = Models.builder()
                .states("x", "y")
                .initial(Hpz.of(new Part(List.of(blurred, Polynomial.ZERO), List.of())))
                .next("y", "if(x > 1, 5, 0)")
                .steps(1)
                .build();
        Result result = Analysis.of(model).withThreads(1).reach();
        assertEquals(Interval.of(0, 5), result.steps().get(1).outer().get(1));
    }

    @Test
    void theStepHoldsWhatFollowsAStateThatNoCounterTakes() {
        Model counter = Models.builder()
                .states("n")
                .initial("n", 0, 0)
                .mode("waiting", "n <= 0", mode -> mode.next("n", "n + 1"))
                .otherwise("running", mode -> mode.next("n", "n + 10"))
                .steps(2)
                .build();
        Hpz next = Post.of(counter).apply(0, Hpz.point(0.5));
        assertEquals(1, next.parts().size());
        assertEquals(Interval.point(10.5), next.parts().get(0).values().get(0).range());
    }

    static Stream<Arguments> sets() {
        double[][] identity = {{1, 0}, {0, 1}};
        Hpz square = Hpz.zonotope(new double[2], identity);
        return Stream.of(
                Arguments.of(
                        Hpz.zonotope(new double[] {1, 0}, new double[][] {{1, 0.5}, {1, -0.5}}),
                        "x > 2.4",
                        "abs(x - 1 + y) <= 2 and abs(x - 1 - y) <= 1"),
                Arguments.of(
                        Hpz.ellipsoid(new double[2], new double[][] {{3, 0}, {0, 1}}),
                        "x + y > 1.99",
                        "x^2/3 + y^2 <= 1"),
                Arguments.of(
                        square.intersectHalfspace(new double[] {3, 7}, 0.5),
                        "y > 0.49",
                        "3*x + 7*y <= 0.5 and x >= -1"),
                Arguments.of(square.union(Hpz.point(5, 6)), "x > 1", "x == 5 and y == 6"),
                Arguments.of(
                        Hpz.polynomialZonotope(new double[2], identity, new int[][] {{1, 2}}),
                        "x + y > 1.5",
                        "y == x^2 and x <= 1"),
                Arguments.of(
                        Hpz.constrainedZonotope(new double[2], identity, new double[][] {{1, 2}}, new double[] {1}),
                        "y > 0.9",
                        "x + 2*y == 1 and y <= 1"),
                Arguments.of(
                        Hpz.hybridZonotope(
                                new double[2],
                                identity,
                                new double[][] {{4}, {0}},
                                new double[0][],
                                new double[0][],
                                new double[0]),
                        "0 < x < 3.1",
                        "3 <= x and abs(y) <= 1"));
    }

    /** The description in words is replayed exactly at the counterexample, in a model whose start may be anywhere. */
    @ParameterizedTest
    @MethodSource("sets")
    void aCounterexampleLiesInTheGivenSet(Hpz set, String bad, String description) {
        PropertyResult result = verdict(plane(set).never("p", bad));
        assertEquals(Verdict.UNSAFE, result.verdict());
        Counterexample found = Objects.requireNonNull(result.counterexample());
        Model anywhere = plane(Hpz.box(Interval.of(-9, 9), Interval.of(-9, 9)))
                .never("p", "(" + bad + ") and " + description)
                .build();
        assertEquals(
                Confirmation.Status.CONFIRMED,
                Simulation.of(anywhere).replay("p", found).status(),
                found.toString());
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                fault(
                        "next x: ",
                        "did you mean 'speed'",
                        b -> b.states("speed").initial("speed", 0, 1).next("x", "sped")),
                fault("next z in mode m: ", "unknown state 'z'", b -> b.otherwise("m", m -> m.next("z", "1"))),
                fault("guard of mode m: ", "x <", b -> b.mode("m", "x <", m -> m.next("x", "1"))),
                fault("next x: ", "given twice", b -> b.next("x", "1").next("x", "2")),
                fault("parameter x: ", "already a state", b -> b.next("x", "1").parameter("x", 1)),
                fault("input u: ", "reversed", b -> b.next("x", "u").input("u", 1, 0)),
                fault("input u: ", "finite", b -> b.input("u", 0, Double.NaN)),
                fault(
                        "property p: ",
                        "forever",
                        b -> b.next("x", "1").eventually("p", "x > 0", 0, ModelBuilder.FOREVER)),
                fault("integrator: ", "euler or rk4", b -> b.flow("x", "1").integrator("heun", "1", 1)),
                fault("input set: ", "dimension 2", b -> b.next("x", "u").inputs(List.of("u"), Hpz.point(1, 2))),
                fault(
                        "input set: ",
                        "not bounded",
                        b -> b.next("x", "u").inputs(List.of("u"), Hpz.box(Interval.ENTIRE))),
                fault("input set: ", "empty", b -> b.next("x", "u").inputs(List.of("u"), Hpz.empty(1))),
                fault(
                        "input sets: ",
                        "each of 2 steps",
                        b -> b.next("x", "u").inputs(List.of("u"), List.of(Hpz.point(1)))),
                fault(
                        "model: ",
                        "'inputs' is given twice",
                        b -> b.input("w", 0, 1).inputs(List.of("u"), Hpz.point(1))),
                fault("initial: ", "given twice", b -> b.next("x", "1").initial(Hpz.point(1))),
                fault("steps: ", "at least 0", b -> b.next("x", "1").steps(-1)),
                fault("model: ", "no dynamics", b -> b));
    }

    private static Arguments fault(String part, String cause, UnaryOperator<ModelBuilder> change) {
        return Arguments.of(part, cause, change);
    }

    @ParameterizedTest(name = "{0}{1}")
    @MethodSource("faults")
    void aFaultNamesItsPart(String part, String cause, UnaryOperator<ModelBuilder> change) {
        String message = String.valueOf(
                assertThrows(InputException.class, () -> change.apply(line()).build())
                        .getMessage());
        assertTrue(message.startsWith(part) && message.contains(cause) && !message.contains("line 0"), message);
    }

    @Test
    void aBuiltModelDoesNotChangeWithItsBuilder() {
        ModelBuilder builder = line().next("x", "2*x");
        Model first = builder.build();
        Model second = builder.states("y").initial("y", 1, 1).steps(3).build();
        assertEquals(List.of("x"), first.states());
        assertArrayEquals(new double[] {4, 1}, Simulation.of(second).run(0).state(3));
    }
}
