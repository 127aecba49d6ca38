package org.hpz.reach.internal.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import org.hpz.reach.Models;
import org.hpz.reach.Pipeline;
import org.hpz.reach.Post;
import org.hpz.reach.Result;
import org.hpz.reach.SafeSet;
import org.hpz.reach.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bounds of flows at and between the instants, against solutions that share no code with them. */
class FlowBoundsTest {
    /** The error of the reference where a field is smooth, and where it jumps. */
    private static final double SMOOTH = 1e-9;

    private static final double CHATTER = 1e-3;

    private static final String PENDULUM = """
            states: [x, v]
            initial: {box: {x: [0.9, 1], v: [0, 0.1]}}
            flow: {x: v, v: -sin(x)}
            time: {horizon: 2, step: 0.5}
            """;

    private static final ReferenceFlow SWING = new ReferenceFlow((t, x, u) -> new double[] {x[1], -Math.sin(x[0])});

    private static Result reach(String model) {
        return Analysis.of(Models.parse(model))
                .withTolerance(0.3)
                .withThreads(1)
                .reach();
    }

    private static Result direct(String model) {
        return Analysis.of(Models.parse(model))
                .withTolerance(0.1)
                .withPipeline(Pipeline.builder().engine("direct").build())
                .reach();
    }

    @Test
    void aSlabThatTurnsOutToBeEmptyCrossesNothing() {
        Result result = Analysis.of(Models.parse("""
                states: [x, y]
                initial: {box: {x: [0.4, 0.7], y: [-0.6, -0.3]}}
                flow: {x: y, y: -2 - 0.1*y*abs(y)}
                jumps: [{name: back, when: sin(x) - 0.2 <= 0, next: {x: 0.4, y: -0.6 + 0.05*t}}]
                time: {horizon: 1.5, step: 0.5}
                """))
                .withTolerance(0.05)
                .withThreads(1)
                .reach();
        assertTrue(result.steps().get(3).outer().get(0).contains(Interval.of(Math.asin(0.2) + 1e-9, 0.399)));
    }

    @Test
    void everyElementaryFunctionHasItsSeries() {
        Result result = reach("""
                states: [x, y]
                initial: {box: {x: [1, 1.02], y: [0.5, 0.51]}}
                flow:
                  x: sin(3*t)*cos(y) + tanh(y)/(1 + x^2) - 0.2*x^1.5 + 0.1*tan(y/3) + 0.1*x^y
                  y: sqrt(x)*exp(-y) - atan(x*y) + 0.3*log(x + 1) - 0.1*sigmoid(x)*y^3
                time: {horizon: 2, step: 1}
                """);
        new ReferenceFlow((t, s, u) -> {
                    double x = s[0];
                    double y = s[1];
                    return new double[] {
                        Math.sin(3 * t) * Math.cos(y)
                                + Math.tanh(y) / (1 + x * x)
                                - 0.2 * Math.pow(x, 1.5)
                                + 0.1 * Math.tan(y / 3)
                                + 0.1 * Math.pow(x, y),
                        Math.sqrt(x) * Math.exp(-y)
                                - Math.atan(x * y)
                                + 0.3 * Math.log(x + 1)
                                - 0.1 * y * y * y / (1 + Math.exp(-x))
                    };
                })
                .assertEnclosedBy(result, 2, SMOOTH, 0.1);
    }

    @Test
    void anInputMayChangeAtAnyTime() {
        Result result = direct("""
                states: [x, v]
                initial: {box: {x: [0.9, 1], v: 0}}
                inputs: {u: [-1, 1]}
                flow: {x: v, v: -(1 + 0.1*u)*x + 0.02*u^2}
                time: {horizon: 2, step: 1}
                """);
        new ReferenceFlow((t, x, u) -> new double[] {x[1], -(1 + 0.1 * u) * x[0] + 0.02 * u * u})
                .assertEnclosedBy(result, 2, SMOOTH, 0.4);
    }

    @Test
    void twoSaturationsAreCrossedTogether() {
        Result result = reach("""
                states: [x, y]
                initial: {box: {x: [1.9, 2.1], y: [1.9, 2.1]}}
                flow: {x: "-clamp(x, -1, 1) - 0.1*y", y: "-min(y, 1) - 0.1*abs(x)"}
                time: {horizon: 2, step: 0.5}
                """);
        new ReferenceFlow((t, x, u) ->
                        new double[] {-Math.min(x[0], 1) - 0.1 * x[1], -Math.min(x[1], 1) - 0.1 * Math.abs(x[0])})
                .assertEnclosedBy(result, 2, 1e-7, 0.1);
    }

    @Test
    void frictionSticksAndSlipsAgain() {
        Result result = reach("""
                states: [x, v]
                initial: {box: {x: [0, 0.05], v: [0.2, 0.25]}}
                flow: {x: v, v: 0.5*t - x - sign(v)}
                time: {horizon: 4, step: 1}
                """);
        new ReferenceFlow((t, x, u) -> new double[] {x[1], 0.5 * t - x[0] - Math.signum(x[1])})
                .assertEnclosedBy(result, 4, CHATTER, 0.2);
    }

    @Test
    void frictionHoldsSomeSolutionsAndOnlyJustLetsOthersGo() {
        Result result = direct("""
                states: [x, v]
                initial: {box: {x: [0.8, 1], v: 0}}
                flow: {x: v, v: -x - 0.3*sign(v)}
                time: {horizon: 5, step: 1}
                """);
        new ReferenceFlow((t, x, u) -> new double[] {x[1], -x[0] - 0.3 * Math.signum(x[1])})
                .assertEnclosedBy(result, 5, CHATTER, 0.02);
    }

    @Test
    void anIntegratorRestsAtItsLimitAndLeavesIt() {
        Result result = reach("""
                states: [x]
                initial: {box: {x: [0.2, 0.5]}}
                flow: {x: "if(x >= 1 and cos(t) > 0, 0, cos(t))"}
                time: {horizon: 3, step: 1}
                """);
        new ReferenceFlow((t, x, u) -> new double[] {x[0] >= 1 && Math.cos(t) > 0 ? 0 : Math.cos(t)})
                .assertEnclosedBy(result, 3, CHATTER, 0.05);
    }

    @Test
    void aThermostatSwitchesByJumps() {
        Result result = reach("""
                states: [x, heat]
                initial: {box: {x: [20, 20.2], heat: 1}}
                modes:
                  - {name: warming, when: heat == 1, flow: {x: 0.5*(30 - x)}}
                  - {name: cooling, when: otherwise, flow: {x: -0.2*x}}
                jumps:
                  - {name: stop, when: heat == 1 and x >= 22, next: {heat: 0}}
                  - {name: start, when: heat == 0 and x <= 18, next: {heat: 1}}
                time: {horizon: 4, step: 0.5}
                """);
        new ReferenceFlow(
                        (t, x, u) -> new double[] {x[1] == 1 ? 0.5 * (30 - x[0]) : -0.2 * x[0], 0},
                        x -> x[1] = x[0] >= 22 ? 0 : x[0] <= 18 ? 1 : x[1])
                .assertEnclosedBy(result, 4, 5 * CHATTER, 0.7);
    }

    @Test
    void aStiffFlowTakesLongSteps() {
        // Taylor's series alone would take ten million steps.
        Result result = direct("""
                states: [x, y]
                initial: {box: {x: [1, 2], y: [-1, 0]}}
                flow: {x: -x, y: 1e7*(x + t - y)}
                time: {horizon: 2, step: 1}
                """);
        double share = 1e7 / (1e7 - 1) * Math.exp(-2);
        Interval y = result.steps().get(2).outer().get(1);
        assertTrue(
                y.contains(Interval.of(2 - 1e-7 + share, 2 - 1e-7 + 2 * share)) && y.width() < 1.001 * share,
                y::toString);
    }

    @Test
    void aWideSetEntersAStiffModeAcrossAnInstant() {
        Result result = direct("""
                states: [x, v]
                initial: {box: {x: [1.8, 2.2], v: [-1.1, -0.9]}}
                modes:
                  - {name: far, when: x > 1, flow: {x: v, v: 0}}
                  - {name: near, when: otherwise, flow: {x: v, v: -20*x - 100*v + 0.001*x^2}}
                time: {horizon: 3, step: 1}
                """);
        new ReferenceFlow((t, x, u) ->
                        new double[] {x[1], x[0] > 1 ? 0 : -20 * x[0] - 100 * x[1] + 0.001 * x[0] * x[0]})
                .assertEnclosedBy(result, 3, 5 * CHATTER, 0.01);
    }

    @Test
    void aSetThatGrazesAWallGetsPastIt() {
        Result result = direct("""
                states: [x, v]
                initial: {box: {x: [0, 0.01], v: [0.98, 1.02]}}
                flow: {x: v, v: -x}
                jumps: [{name: hit, when: x >= 1 and v > 0, next: {v: -0.8*v}}]
                time: {horizon: 2, step: 0.25}
                """);
        new ReferenceFlow(
                        (t, x, u) -> new double[] {x[1], -x[0]}, x -> x[1] = x[0] >= 1 && x[1] > 0 ? -0.8 * x[1] : x[1])
                .assertEnclosedBy(result, 2, CHATTER, 0.1);
    }

    @Test
    void aJumpBeyondTheLastModeIsTakenByASetThatGrazesIt() {
        Result result = direct("""
                states: [x, v, hit]
                initial: {box: {x: [0.9, 1], v: [-0.001, 0.002], hit: 0}}
                modes: [{name: free, when: x <= 1, flow: {x: v, v: -1}}]
                jumps: [{name: catch, when: x > 1, next: {x: 0, hit: 1}}]
                time: {horizon: 1, step: 1}
                """);
        assertTrue(result.steps().get(1).outer().get(2).contains(Interval.of(0, 1)));
    }

    @Test
    void aSetThatGrazesAGuardGetsPastIt() {
        Result result = direct("""
                states: [x, v, stay]
                initial: {box: {x: 0, v: [0.98, 1.02], stay: 0}}
                flow: {x: v, v: -x, stay: "if(x >= 1, 1, 0)"}
                time: {horizon: 2, step: 0.25}
                """);
        new ReferenceFlow((t, x, u) -> new double[] {x[1], -x[0], x[0] >= 1 ? 1 : 0})
                .assertEnclosedBy(result, 2, CHATTER, 0.1);
    }

    @Test
    void anInputMovesTheTimeOfACrossingAndNotItsPlace() {
        List<Interval> end = direct("""
                states: [x, wait]
                initial: {box: {x: 0, wait: 0}}
                inputs: {u: [-1, 1]}
                modes:
                  - {name: running, when: x < 1, flow: {x: 1 + 0.1*u, wait: 1}}
                  - {name: arrived, when: otherwise, flow: {x: 1}}
                time: {horizon: 2, step: 2}
                """).steps().get(1).outer();
        Interval wait = Interval.of(1 / 1.1, 1 / 0.9);
        assertTrue(
                end.get(1).contains(wait)
                        && end.get(0).contains(Interval.point(3).minus(wait)),
                end::toString);
        assertTrue(end.get(0).width() < 1.3 * wait.width(), end::toString);
    }

    @Test
    void aBallBouncesInAGust() {
        Result result = direct("""
                states: [h, v]
                initial: {box: {h: [4.9, 5], v: 0}}
                inputs: {u: [-1, 1]}
                flow: {h: v, v: -10 + 0.1*u}
                jumps: [{name: bounce, when: h <= 0 and v < 0, next: {v: -0.75*v}}]
                time: {horizon: 3, step: 0.1}
                """);
        new ReferenceFlow(
                        (t, x, u) -> new double[] {x[1], -10 + 0.1 * u},
                        x -> x[1] = x[0] <= 0 && x[1] < 0 ? -0.75 * x[1] : x[1])
                .assertEnclosedBy(result, 3, 2 * CHATTER, 0.5);
    }

    @Test
    void aStaircaseIsIncluded() {
        Result result = reach("""
                states: [x]
                initial: {box: {x: [0.1, 0.2]}}
                flow: {x: 1 + 0.5*floor(x) - 0.2*floor(2*t)}
                time: {horizon: 2, step: 1}
                """);
        new ReferenceFlow((t, x, u) -> new double[] {1 + 0.5 * Math.floor(x[0]) - 0.2 * Math.floor(2 * t)})
                .assertEnclosedBy(result, 2, CHATTER, 0.3);
    }

    @Test
    void aTimerThatTicksAtTheInstantsKeepsFewLeaves() {
        Result result = direct("""
                states: [x, clock]
                initial: {box: {x: [1, 2], clock: 0}}
                flow: {x: 1, clock: 1}
                jumps: [{name: tick, when: clock >= 0.1, next: {x: x/2, clock: 0}}]
                time: {horizon: 3, step: 0.1}
                """);
        // Just before the thirtieth tick, x is 0.2 + (x0 - 0.1) / 2^29.
        Interval x = result.steps().get(30).outer().get(0);
        assertTrue(x.contains(Interval.of(0.1 + 1e-9, 0.2 + 3e-9)) && x.width() < 0.1001, x::toString);
        assertTrue(result.steps().get(30).leaves() <= 8);
    }

    @Test
    void aSolutionMayRestOnASurfaceThatRepels() {
        Model model =
                Models.parse("{states: [x], initial: {box: {x: 0}}, flow: {x: sign(x)}, time: {horizon: 1, step: 1}}");
        assertTrue(boxOf(Post.of(model).apply(0, model.initialSet())).get(0).contains(Interval.of(-1, 1)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0    | flow: {x: \"if(x == 0, 0, 1)\"}",
                "-0.4 | flow: {x: abs(sign(x))}",
                "-0.4 | modes: [{name: a, when: x == 0, flow: {x: 0}}, {name: b, when: otherwise, flow: {x: 2 - sign(x)}}]"
            })
    void aSolutionMayRestOnASurfaceThatTheOthersPass(double start, String dynamics) {
        Result result = direct(
                "{states: [x], initial: {box: {x: " + start + "}}, " + dynamics + ", time: {horizon: 1, step: 1}}");
        assertTrue(result.steps().get(1).outer().get(0).contains(Interval.of(0, 1 + start)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "if(x < 0, 3, if(x == 0, 0, -1)) | if(x < 0, 1, if(x == 0, 1, -1)) | -0.5",
                "if(x <= 0, 1 + u, -1 + u)       | if(x <= 0, 1, 0)                | 0",
                "if(x < 0, 2, 0)                 | if(x == 0, 1, -1)               | -1"
            })
    void aSolutionThatIsHeldExactlyOnASurfaceFeelsBothSides(String x, String y, double slid) {
        Result result = direct("{states: [x, y], initial: {box: {x: 0, y: 0}}, inputs: {u: [-1, 1]}, flow: {x: '" + x
                + "', y: '" + y + "'}, time: {horizon: 1, step: 1}}");
        assertTrue(result.steps().get(1).outer().get(1).contains(Interval.of(slid, 1)));
    }

    @Test
    void jumpsThatPileUpEndTheRun() {
        Result result = direct("""
                states: [h, v]
                initial: {box: {h: 5, v: 0}}
                flow: {h: v, v: -10}
                jumps: [{name: bounce, when: h <= 0 and v < 0, next: {v: -0.5*v}}]
                time: {horizon: 4, step: 0.8}
                """);
        assertEquals(4, result.steps().size());
        assertTrue(result.warnings().toString().contains("jumps may pile up near t = 3"), result.warnings()::toString);
    }

    @ParameterizedTest
    @CsvSource({
        "t >= 0.5, 0.5",
        "x > 0.5, 0.5",
        "x > 1, 1",
        "(x - 1)^3 > 0, 1",
        "ceil(2*t) >= 2, 0.5",
        "ceil(t) >= 2, 1"
    })
    void aJumpAtTheVeryEndOfAWindowCounts(String condition, String end) {
        Result result = Analysis.of(
                        Models.parse("""
                states: [x, y]
                initial: {box: {x: 0, y: 0}}
                flow: {x: 1}
                jumps: [{name: set, when: y == 0 and CONDITION, next: {y: 1}}]
                time: {horizon: 2, step: 1}
                properties:
                  - {name: arrives, eventually: y >= 1, during: [0, END]}
                  - {name: stays, never: y >= 1, during: [0, END]}
                """.replace("CONDITION", condition).replace("END", end)))
                .withThreads(1)
                .verify();
        assertNotEquals(Verdict.UNSAFE, result.properties().get(0).verdict());
        assertNotEquals(Verdict.SAFE, result.properties().get(1).verdict());
    }

    @Test
    void theDirectEngineFollowsAFlow() {
        SWING.assertEnclosedBy(direct(PENDULUM), 2, SMOOTH, 0.02);
    }

    @Test
    void thePostTakesASetToTheNextInstant() {
        Model model = Models.parse(
                "{states: [x], initial: {box: {x: [1, 2]}}, flow: {x: -t*x}, time: {horizon: 2, step: 1}}");
        Interval x = boxOf(Post.of(model).apply(1, model.initialSet())).get(0);
        assertTrue(
                x.contains(Interval.of(Math.exp(-1.5), 2 * Math.exp(-1.5))) && x.width() < Math.exp(-1.5) + 1e-4,
                x::toString);
    }

    private static List<Interval> boxOf(Hpz set) {
        return BoundingBox.crude(set.dimension(), set.parts());
    }

    @Test
    void aSafeSetHeedsTheTimeBetweenTheInstants() {
        SafeSet found = Analysis.of(Models.parse("""
                states: [x, v]
                initial: {box: {x: [0, 0.8], v: [0.2, 1]}}
                flow: {x: v, v: -x}
                time: {horizon: 2, step: 2}
                properties: [{name: low, always: x <= 0.9}]
                """)).withTolerance(0.1).safeSet();
        // Each start rises to its distance from the origin, so the safe ones lie in a disc.
        double area = 0;
        for (double x = 0.0005; x < 0.8; x += 0.001) {
            area += 0.001 * (Math.sqrt(0.81 - x * x) - 0.2);
        }
        assertTrue(found.safe().share() <= area / 0.64 && found.unsafe().share() <= 1 - area / 0.64, found::toString);
        assertTrue(found.undecided().share() <= 0.1);
    }
}
