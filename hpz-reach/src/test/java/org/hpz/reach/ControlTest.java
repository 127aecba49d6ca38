package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Games whose answers have a closed form, and controllers that are played against random inputs. */
class ControlTest {
    @TempDir
    Path folder;

    private static ModelBuilder unstable(double gain, double push) {
        return Models.builder()
                .states("x")
                .initial("x", -2, 2)
                .control("u", -1, 1)
                .input("w", -push, push)
                .next("x", "a*x + u + w")
                .steps(5)
                .always("stays", "abs(x) <= 2", 0, ModelBuilder.FOREVER)
                .parameter("a", gain);
    }

    private static void assertShare(double truth, Synthesis found) {
        double least = found.won().share();
        double most = 1 - found.lost().share();
        assertTrue(least <= truth && truth <= most && most - least <= 0.01, least + " to " + most + " for " + truth);
    }

    private static double pointOf(SafeSet.Region region, Random random) {
        Interval side = region.set()
                .parts()
                .get(random.nextInt(region.set().parts().size()))
                .values()
                .get(0)
                .range();
        return side.lower() + random.nextDouble() * side.width();
    }

    @Test
    void anUnstablePlantIsHeldUpToWhereTheControlRunsOut() {
        Random random = new Random(3);
        for (int trial = 0; trial < 6; trial++) {
            double gain = 1.6 + random.nextDouble();
            double push = 0.2 * random.nextDouble();
            Synthesis found = Analysis.of(unstable(gain, push).build()).control();
            assertShare((1 - push) / (gain - 1) / 2, found);
            for (int play = 0; play < 50; play++) {
                double x = pointOf(found.won(), random);
                for (int k = 0; k < 200; k++) {
                    double u = found.controller().controls(new double[] {x}, k)[0];
                    x = gain * x + u + (random.nextBoolean() ? push : -push);
                    assertTrue(Math.abs(u) <= 1 && Math.abs(x) <= 2);
                }
            }
        }
    }

    @Test
    void anUnknownParameterIsChosenAgainstTheController() {
        Model model = Models.builder()
                .states("x")
                .initial("x", 0, 2)
                .control("u", -1, 1)
                .parameter("a", 1.8, 2)
                .next("x", "a*x + u")
                .steps(5)
                .always("stays", "abs(x) <= 2", 0, ModelBuilder.FOREVER)
                .build();
        assertShare(0.5, Analysis.of(model).control());
    }

    @Test
    void aTargetIsMetAndSafetyGoesOnAfterIt() {
        Model model = Models.builder()
                .states("x")
                .initial("x", 0, 5)
                .control("u", -1, 1)
                .input("w", -0.25, 0.25)
                .next("x", "x + u + w")
                .steps(8)
                .eventually("there", "x >= 5", 0, 4)
                .always("short", "x <= 6")
                .build();
        Synthesis found = Analysis.of(model).control();
        assertShare(0.6, found);
        Random random = new Random(4);
        for (int play = 0; play < 500; play++) {
            double x = pointOf(found.won(), random);
            boolean arrived = false;
            for (int k = 0; k <= 8; k++) {
                arrived |= k <= 4 && x >= 5;
                assertTrue(x <= 6);
                x += found.controller().controls(new double[] {x}, k)[0] + (random.nextBoolean() ? 0.25 : -0.25);
            }
            assertTrue(arrived);
        }
    }

    /** It must be at 5 by step 3 at the latest, and each step gains 0.75 for sure. */
    @Test
    void aFormulaIsMetByAControllerWithoutMemory() {
        Model model = Models.builder()
                .states("x")
                .initial("x", 0, 5)
                .control("u", -1, 1)
                .input("w", -0.25, 0.25)
                .next("x", "x + u + w")
                .steps(6)
                .formula("settles", "eventually[0,3](always[0,2](5 <= x <= 6))")
                .build();
        Synthesis found = Analysis.of(model).control();
        assertShare(0.45, found);
        Random random = new Random(5);
        for (int play = 0; play < 500; play++) {
            double x = pointOf(found.won(), random);
            int run = 0;
            for (int k = 0; k <= 5 && run < 3; k++) {
                run = 5 <= x && x <= 6 ? run + 1 : 0;
                x += found.controller().controls(new double[] {x}, k)[0] + (random.nextBoolean() ? 0.25 : -0.25);
            }
            assertEquals(3, run);
        }
    }

    /** From above 1 it breaks the bound in the end, unless it starts above 3.5, where the assumption drops it at once. */
    @Test
    void aPlayThatTheAssumptionDropsIsWon() {
        Model model = Models.builder()
                .states("x")
                .initial("x", 0, 4)
                .control("u", -0.5, -0.4)
                .next("x", "1.5*x + u")
                .assume("x <= 3.5")
                .steps(5)
                .always("small", "x <= 2", 0, ModelBuilder.FOREVER)
                .build();
        assertShare(1.5 / 4, Analysis.of(model).control());
    }

    /** Intervals alone would take this step to spread a cell 41-fold. */
    @Test
    void aStepThatReadsAStateTwiceIsNotOverestimated() {
        Model model = Models.builder()
                .states("x")
                .initial("x", 0, 4)
                .control("u", -0.125, 0.125)
                .next("x", "x + 10*(x + 1)^2 - 10*x^2 - 20*x - 9.75 + u")
                .steps(8)
                .always("small", "x <= 3")
                .build();
        assertShare(0.5, Analysis.of(model).control());
    }

    @Test
    void aLargeControllerIsProvedInItsClosedLoop() throws IOException {
        String plant = """
                states: [x, v]
                controls: {u: [-1, 1]}
                inputs: {w: [-0.05, 0.05]}
                next: {x: x + 0.25*v, v: v + 0.25*(u + w)}
                steps: 8
                properties: [{name: dock, eventually: abs(x) <= 0.25 and abs(v) <= 0.25}]
                initial: {box: {x: [-0.9, 0.9], v: [-0.1, 0.1]}}
                """;
        Synthesis found = Analysis.of(Models.parse(plant)).withTolerance(1e-6).control();
        assertEquals(1, found.won().share());
        found.controller().write(folder.resolve("dock.json"));
        Path closed = Files.writeString(folder.resolve("closed.yaml"), plant + "controller: dock.json");
        assertEquals(
                Verdict.SAFE,
                Analysis.of(Models.read(closed)).verify().properties().get(0).verdict());
    }

    @Test
    void aClosedLoopKeepsItsDelaysAndSensors() throws IOException {
        Files.writeString(folder.resolve("relay.json"), """
                {"format": "hpz-controller", "version": 1, "states": ["x"], "controls": ["u"],
                 "rules": [{"set": [1]}, {"set": [-1]}, {"if": "x", "below": 2, "then": 0, "else": 1}]}
                """);
        Model model = Models.read(Files.writeString(folder.resolve("closed.yaml"), """
                states: [x]
                initial: {box: {x: 1}}
                controls: {u: [-1, 1]}
                next: {x: x + 2*delay(x, 1) + u}
                measurements: {effort: {of: u, noise: [-0.1, 0.1]}}
                steps: 3
                controller: relay.json
                """));
        // 1, 1 + 2 + 1, 4 + 2 - 1, 5 + 8 - 1
        Interval last = Analysis.of(model).reach().steps().get(3).outer().get(0);
        assertTrue(last.contains(12) && last.width() < 1e-9, last::toString);
        try (Estimator estimator = Estimator.of(model)) {
            assertFalse(estimator.update(Map.of("effort", 1.0)).isInconsistent());
            assertTrue(estimator.update(Map.of("effort", 1.0)).isInconsistent());
        }
    }

    @Test
    void aTimerIsFollowedThroughAllOfItsValues() {
        Model model = Models.parse("""
                states: [x, timer]
                initial: {box: {x: [0, 1], timer: 0}}
                controls: {u: {one-of: [0, 1]}}
                next: {x: 'if(timer == 300, u, if(u == 1, 9, 0))', timer: 'if(timer == 300, 0, timer + 1)'}
                steps: 1
                properties: [{always: x <= 1 and timer <= 300, steps: [0, forever]}]
                """);
        assertEquals(1, Analysis.of(model).control().won().share());
    }

    @Test
    void aStoppedRunGivesUpOnALongFormulaAndOnVolumes() {
        Model model = Models.parse("""
                states: [a, b, c, d, e, f]
                initial: {halfspace: {normal: [1, 1, 1, 1, 1, 1], offset: 3,
                                      of: {box: [[0, 1], [0, 1], [0, 1], [0, 1], [0, 1], [0, 1]]}}}
                controls: {u: [-1, 1]}
                next: {a: a/2 + u}
                steps: 100000
                properties: [{formula: 'always[0,90000](a > 0 implies eventually[0,200](a < 0))'}]
                """);
        Synthesis found = Analysis.of(model).withTimeout(Duration.ZERO).control();
        assertEquals(1, found.undecided().share());
        assertTrue(Math.abs(found.controller().controls(new double[6], 0)[0]) <= 1);
    }

    @Test
    void noStateIsWonFromWhichAFunctionIsUndefined() {
        Model model = Models.builder()
                .states("x")
                .initial("x", -1, 1)
                .control("u", 0, 1)
                .next("x", "sqrt(x) + u")
                .steps(1)
                .always("small", "x <= 5")
                .build();
        double won = Analysis.of(model).withTolerance(0.51).control().won().share();
        assertTrue(0.49 <= won && won <= 0.5);
    }

    @Test
    void sharesOfADiscAreByArea() throws IOException {
        Path file = Files.writeString(folder.resolve("model.yaml"), """
                states: [x, y]
                initial: {ellipsoid: {c: [0, 0], Q: [[1, 0], [0, 1]]}}
                controls: {u: [-1, 1]}
                parameters: {wind: [0, 1.5]}
                next: {x: x + u + wind}
                steps: 1
                properties: [{name: short, always: x <= 1}]
                """);
        assertShare(
                2.0 / 3 + Math.sqrt(3) / (4 * Math.PI),
                Analysis.of(Models.read(file)).control());
    }

    @Test
    void aRunWithoutTimeClaimsNothing() {
        Synthesis found =
                Analysis.of(unstable(2, 0.2).build()).withTimeout(Duration.ZERO).control();
        assertEquals(1, found.undecided().share());
        assertTrue(Math.abs(found.controller().controls(new double[] {9}, 0)[0]) <= 1);
    }

    @Test
    void aControllerIsReadBackAndMustFitItsModel() {
        Path file = folder.resolve("controller.json");
        Controller found = Analysis.of(unstable(2, 0.2).build()).control().controller();
        found.write(file);
        Controller read = Controller.read(file);
        for (int i = -200; i <= 200; i++) {
            double[] state = {i / 128.0};
            assertArrayEquals(found.controls(state, 0), read.controls(state, 0));
        }
        assertEquals(List.of("w", "u"), unstable(2, 0.2).build().inputs());
        assertEquals(List.of("w"), unstable(2, 0.2).controller(file).build().inputs());
        ModelBuilder weaker = Models.builder()
                .states("x")
                .initial("x", 0, 1)
                .control("u", -0.5, 0.5)
                .next("x", "x + u")
                .steps(1)
                .controller(file);
        assertTrue(assertThrows(InputException.class, weaker::build).reason().contains("does not allow"));
    }
}
