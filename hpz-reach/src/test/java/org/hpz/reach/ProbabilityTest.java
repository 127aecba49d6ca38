package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.junit.jupiter.api.Test;

class ProbabilityTest {
    private static final String UNIFORM = "w: {uniform: [0, 1]}";
    private static final String COIN = "w: {one-of: [0, 1], weights: [0.5, 0.5]}";

    private static Model walk(String inputs, String next, int steps, String property, String... more) {
        return Models.parse("states: [x]\ninitial: {box: {x: 0}}\ninputs: {" + inputs + "}\nnext: {x: '" + next
                + "'}\nsteps: " + steps + "\nproperties: [{name: p, " + property + "}]\n" + String.join("\n", more));
    }

    private static Chances.Chance assertChance(double least, double most, double tolerance, Model model) {
        Chances found = Analysis.of(model).withTolerance(tolerance).probability();
        Interval bounds = found.properties().get(0).probability();
        String message = found + " for " + least + " to " + most;
        assertTrue(bounds.lower() <= least && most <= bounds.upper(), message);
        assertTrue(found.tight() && bounds.lower() >= least - tolerance && bounds.upper() <= most + tolerance, message);
        return found.properties().get(0);
    }

    private static void assertChance(double chance, Model model) {
        Chances.Sampled estimate = Objects.requireNonNull(
                assertChance(chance, chance, 0.002, model).estimate());
        assertEquals(chance, estimate.value(), 0.012);
        assertTrue(estimate.interval().contains(estimate.value())
                && estimate.interval().width() < 0.014);
    }

    @Test
    void uniformDrawsMeetClosedForms() {
        assertChance(1.0 / 24, walk(UNIFORM, "x + w", 4, "always: x <= 1"));
        assertChance(
                0.5 + 0.5 * Math.log(2), walk(UNIFORM, "if(step == 0, w, x*w)", 2, "never: x > 0.5, steps: [2, 2]"));
        assertChance(Math.PI / 4, walk(UNIFORM, "x + w^2", 2, "always: sqrt(x) < 1"));
        assertChance(Math.PI / 6, walk(UNIFORM, "sin(w)", 1, "always: x < 0.5"));
        assertChance(Math.log(2), walk(UNIFORM, "exp(w)", 1, "always: x < 2"));
        assertChance(0.75, walk(UNIFORM + ", z: {uniform: [0, 1]}", "abs(w - z)", 1, "always: x < 0.5"));
        assertChance(0.75, walk(UNIFORM, "if(w > 0.5, sqrt(w - 0.5), 0)", 1, "always: x < 0.5"));
    }

    @Test
    void normalDrawsMeetTablesAndTheBallotTheorem() {
        String normal = "w: {normal: {mean: 0, sd: 2}}";
        assertChance(0.8413447460685429, 0.8413447460685429, 1e-6, walk(normal, "w", 1, "always: x <= 2"));
        assertChance(3.167124183311992e-5, 3.167124183311992e-5, 1e-7, walk(normal, "w", 1, "eventually: x < -8"));
        // By Sparre Andersen, a symmetric walk stays on one side for n steps with the chance (2n choose n) / 4^n.
        assertChance(20.0 / 64, walk(normal, "x + w", 3, "always: x <= 0"));
    }

    @Test
    void aPositionIsReadAheadOfTheDrawsThatMoveItsSpeed() {
        Model model = Models.builder()
                .states("x", "v")
                .initial("x", 0, 0)
                .initial("v", 0, 0)
                .inputUniform("w", 0, 1)
                .next("x", "x + v")
                .next("v", "v + w")
                .steps(4)
                .always("p", "x <= 1")
                .build();
        // The simplex under 3 a + 2 b + c = 1.
        assertChance(1.0 / 36, model);
    }

    @Test
    void otherInputsSeeEarlierDrawsButNotThePresentOne() {
        assertChance(0, 0.5, 0.01, walk(COIN + ", u: [0, 1]", "w - u", 1, "always: abs(x) < 0.25"));
        assertChance(
                0,
                1,
                0.01,
                walk(COIN + ", u: [0, 1]", "if(step == 0, w, x - u)", 2, "always: abs(x) < 0.25, steps: [2, 2]"));
        assertChance(0.125, 0.5, 0.01, walk(UNIFORM + ", u: [0, 0.25]", "x + w + u", 2, "always: x <= 1"));
    }

    @Test
    void formulasDelaysAndAssumptionsKeepTheirMeaning() {
        assertChance(0.5, walk(COIN, "w", 4, "formula: 'always[1,3](x > 0.5 implies eventually[1,1](x < 0.5))'"));
        assertChance(0.125, walk(COIN, "w", 3, "always: 'x == delay(x, 1)'"));
        assertChance(0.75, walk(UNIFORM, "w", 1, "always: x < 0.5", "assume: x < 0.75"));
        assertChance(0.75, walk(COIN, "x + w/10", 2, "always: x + 0.1 < 0.3"));
    }

    @Test
    void overlappingModesAndRoundStartsAreChoicesToo() {
        assertChance(0.25, 0.5, 0.01, Models.parse("""
                states: [x]
                initial: {box: {x: 0}}
                inputs: {w: {uniform: [0, 1]}}
                modes: [{name: a, when: x <= 0, next: {x: w}}, {name: b, when: x >= 0, next: {x: 2*w}}]
                steps: 1
                properties: [{name: p, always: x <= 0.5}]
                """));
        assertChance(0.5 - Math.sqrt(2) / 10, 0.5 + Math.sqrt(2) / 10, 0.02, Models.parse("""
                states: [x, y]
                initial: {ellipsoid: {c: [0, 0], Q: [[0.01, 0], [0, 0.01]]}}
                inputs: {w: {uniform: [0, 1]}}
                next: {x: x + y + w}
                steps: 1
                properties: [{name: p, always: x <= 0.5}]
                """));
    }

    @Test
    void aModeMayBeChosenAfterAddedDrawsAreSeen() {
        assertChance(0, 1, 0.01, Models.parse("""
                states: [x]
                initial: {box: {x: 0}}
                inputs: {w: {uniform: [0, 1]}, z: {uniform: [0, 1]}}
                modes: [{name: a, when: x <= 0, next: {x: w + z}}, {name: b, when: x >= 0, next: {x: w + z + 1}}]
                steps: 1
                properties: [{name: p, always: x < 1 or x > 2}]
                """));
    }

    @Test
    void choicesAreRefinedWhereAStartStraddlesAJump() {
        assertChance(0.25, 1, 0.001, Models.parse("""
                states: [x]
                initial: {box: {x: [0, 1]}}
                inputs: {u: [0, 1], w: {uniform: [0, 1]}}
                next: {x: 'if(x > 0.3, 0.5, 0) + u*(1 - u) + w'}
                steps: 1
                properties: [{name: p, always: x <= 1}]
                """));
    }

    private static Model vector(String law, String property) {
        return Models.parse("""
                states: [x]
                inputs: {w: %s}
                sizes: {x: 2, w: 2}
                initial: {box: {x: 0}}
                next: {x: x + w}
                steps: 2
                properties: [{name: p, always: '%s', steps: [2, 2]}]
                """.formatted(law, property));
    }

    @Test
    void aPropertyWhoseDomainIsOnlyProvedOnSmallCellsKeepsItsChance() {
        String belowAHalf = "always: 'sqrt(sin(9*x)^2 + cos(9*x)^2 - 0.75) > x'";
        assertChance(0.0625, 0.25, 0.01, walk(UNIFORM + ", u: {one-of: [0, 0.25]}", "w + u", 2, belowAHalf));
        assertChance(0.125, 0.125, 0.01, walk(UNIFORM, "x + w", 2, belowAHalf));
    }

    @Test
    void pointsThatOnlyAnEnclosureHoldsMakeNoBoundTight() {
        for (String set : List.of(
                "{image: {variables: [a], map: [2*sin(a)*cos(a)], of: {box: [[0, 1.3]]}}}",
                "{sum: [{box: [[1e6, 1e6 + 0.1]]}, {box: [[-1e6, -1e6 + 0.9]]}]}",
                "{box: [[0, 1e6*pi/pi - 999999]]}")) {
            assertHonest(1, "initial: " + set + "\nnext: {x: x}");
        }
        String start = "initial: {box: {x: 0}}\nnext: {x: 1 + 1e14*u}\n";
        assertHonest(1, start + "inputs: {u: {one-of: [-1, sin(pi)]}}");
        assertHonest(1, start + "inputs: {u: [-1e-12, sin(pi)]}");
        String shifted = "next: {x: w + 1e14*u}\ninitial: {box: {x: 0}}\ninputs: {w: {uniform: [0, 2]}";
        assertHonest(0.5, shifted + ", u: [sin(pi), sin(pi)]}");
        assertHonest(0.5, shifted + "}\nparameters: {u: [sin(pi), sin(pi)]}");
    }

    /** Checks the bounds and the gap of a run that may stay loose, where all starts and choices have the same chance. */
    private static void assertHonest(double chance, String lines) {
        Model model = Models.parse("states: [x]\nsteps: 1\nproperties: [{name: p, always: x <= 1}]\n" + lines);
        Chances.Chance found = Analysis.of(model)
                .withTimeout(Duration.ofMillis(300))
                .probability()
                .properties()
                .get(0);
        Interval bounds = found.probability();
        assertTrue(
                bounds.contains(chance)
                        && Interval.around(chance, found.gap() + 1e-12).contains(bounds),
                found + " for " + lines);
    }

    @Test
    void theEntriesOfARandomVectorAreIndependent() {
        assertChance(0.25, vector("{uniform: [0, 1]}", "x[0] <= 1 and x[1] <= 1"));
        assertChance(1.0 / 16, vector("{one-of: [0, 1], weights: [0.5, 0.5]}", "sum(x) < 0.5"));
        // By Rayleigh's law.
        double disc = 1 - Math.exp(-1);
        assertChance(disc, disc, 0.05, vector("{normal: {mean: 0, sd: 1}}", "dot(x, x) <= 4"));
    }

    @Test
    void aListGivesEachEntryItsOwnLawOrRange() {
        String coin = "{one-of: [0, 1], weights: [0.75, 0.25]}";
        assertChance(0.5 * 9 / 16, vector("[{uniform: [0, 1]}, " + coin + "]", "x[0] <= 1 and x[1] < 0.5"));
        assertChance(0.125, 0.5, 0.01, vector("[[0, 0.25], {uniform: [0, 1]}]", "sum(x) <= 1"));
    }

    @Test
    void aRelayMeetsItsClosedForm() {
        // After the first draw x is even on [-1, 1], and the relay folds that onto [-0.5, 0.5].
        assertChance(
                15.0 / 16,
                walk(
                        "w: {uniform: [-1, 1]}",
                        "if(step == 0, 0, if(x > 0, x - 0.5, x + 0.5)) + w",
                        2,
                        "always: x <= 1"));
        assertChance(
                0.5,
                walk(
                        "w: {normal: {mean: 0, sd: 1}}",
                        "if(step == 0, 0, x - sign(x)) + w",
                        4,
                        "always: x > 0, steps: [4, 4]"));
    }

    @Test
    void theChosenEnclosureTakesTheSteps() {
        Analysis analysis = Analysis.of(walk(UNIFORM, "x + sin(w)", 1, "always: x < 0.5"));
        for (String enclosure : List.of("interval", "taylor:order=3")) {
            Chances found = analysis.withPipeline(
                            Pipeline.builder().enclosure(enclosure).build())
                    .probability();
            assertTrue(found.tight() && found.properties().get(0).probability().contains(Math.PI / 6), enclosure);
            assertNotEquals(analysis.probability().properties(), found.properties());
        }
        assertRefused(
                "polynomial",
                () -> analysis.withPipeline(
                                Pipeline.builder().enclosure("exact").build())
                        .probability());
    }

    @Test
    void aRunReportsItsGapAndKeepsWhatItHasWhenItIsStopped() {
        AtomicBoolean narrow = new AtomicBoolean();
        Chances found = Analysis.of(walk(UNIFORM, "x + w", 4, "always: x <= 2"))
                .withTolerance(1e-12)
                .withProgress((step, steps, gap) -> narrow.compareAndSet(false, gap < 0.05))
                .cancelledWhen(narrow::get)
                .probability();
        Interval bounds = found.properties().get(0).probability();
        assertTrue(!found.tight() && bounds.contains(0.5) && bounds.width() < 0.05, found.toString());
    }

    /** A game on whole numbers, whose chances are multiples of a power of 1/8 and so exact in doubles. */
    private record Game(int push, int turn, int goal, int pit, int eighths, int steps) {
        double chance(int step, int x, boolean best) {
            if (x <= pit || x >= goal || step == steps) {
                return x >= goal ? 1 : 0;
            }
            double[] options = new double[2];
            for (int u = 0; u < 2; u++) {
                int base = x > turn ? x - u : x + u * push;
                options[u] =
                        (eighths * chance(step + 1, base + 2, best) + (8 - eighths) * chance(step + 1, base - 1, best))
                                / 8;
            }
            return best ? Math.max(options[0], options[1]) : Math.min(options[0], options[1]);
        }
    }

    @Test
    void seededGamesMeetTheirExactValues() {
        SplittableRandom random = new SplittableRandom(18);
        for (int i = 0; i < 12; i++) {
            Game game = new Game(
                    random.nextInt(-2, 3),
                    random.nextInt(-1, 3),
                    random.nextInt(3, 7),
                    random.nextInt(-5, -1),
                    random.nextInt(1, 8),
                    6);
            Model model = walk(
                    "u: {one-of: [0, 1]}, w: {one-of: [2, -1], weights: [" + game.eighths + "/8, 1 - " + game.eighths
                            + "/8]}",
                    "if(x > " + game.turn + ", x - u, x + u*(" + game.push + ")) + w",
                    game.steps,
                    "eventually: x >= " + game.goal + ", avoid: x <= " + game.pit);
            assertChance(game.chance(0, 0, false), game.chance(0, 0, true), 1e-9, model);
        }
    }

    @Test
    void theThreadsChangeNothingAndACancelledRunStillHolds() {
        Analysis analysis = Analysis.of(walk(UNIFORM, "x + w", 4, "always: x <= 2"));
        assertEquals(
                analysis.withThreads(1).probability().properties(),
                analysis.withThreads(3).probability().properties());
        Chances cancelled = analysis.cancelledWhen(() -> true).probability();
        assertFalse(cancelled.tight() || cancelled.warnings().isEmpty());
        assertEquals(Interval.of(0, 1), cancelled.properties().get(0).probability());
    }

    @Test
    void otherQuestionsTakeTheWholeRangeAndRefuseANormalInput() {
        Model coin = Models.builder()
                .states("x")
                .initial("x", 0, 0)
                .next("x", "w")
                .steps(1)
                .inputWeighted("w", new double[] {-1, 2}, new double[] {0.999, 0.001})
                .build();
        assertTrue(Analysis.of(coin).reach().steps().get(1).outer().get(0).contains(Interval.of(-1, 2)));
        Model normal = Models.builder()
                .states("x")
                .initial("x", 0, 0)
                .next("x", "w")
                .steps(1)
                .inputNormal("w", 0, 1)
                .build();
        assertRefused("unbounded", () -> Analysis.of(normal).reach());
        assertRefused("unbounded", () -> Simulation.of(normal));
    }

    @Test
    void faultsNameTheirCause() {
        assertRefused("add up to 1", () -> walk("w: {one-of: [0, 1], weights: [0.5, 0.6]}", "w", 1, "always: x < 1"));
        assertRefused("2 values", () -> walk("w: {one-of: [0, 1], weights: [1]}", "w", 1, "always: x < 1"));
        assertRefused("'sd'", () -> walk("w: {normal: {mean: 0, sd: -1}}", "w", 1, "always: x < 1"));
        assertRefused(
                "only an input", () -> walk(UNIFORM, "w", 1, "always: x < 1", "parameters: {m: {uniform: [0, 1]}}"));
        assertRefused(
                "forever",
                () -> Analysis.of(walk(UNIFORM, "w", 1, "always: x < 1, steps: [0, forever]"))
                        .probability());
        assertRefused(
                "sqrt",
                () -> Analysis.of(walk(UNIFORM, "sqrt(w - 0.5)", 1, "always: x < 1"))
                        .probability());
    }

    private static void assertRefused(String words, Runnable action) {
        String message =
                String.valueOf(assertThrows(InputException.class, action::run).getMessage());
        assertTrue(message.contains(words), message);
    }

    /** The start reaches 1.25, though only its points up to 0.75 are sure. From there the chance is a quarter. */
    @Test
    void theErrorOfAGivenSetCounts() {
        Polynomial unit = Hpz.box(Interval.UNIT).parts().get(0).values().get(0);
        Hpz blurred = Hpz.of(new Part(List.of(Polynomial.of(unit.basis(), unit.coefficients(), 0.25)), List.of()));
        Model model = Models.builder()
                .states("x")
                .initial(blurred)
                .inputUniform("w", 0, 1)
                .next("x", "x + w")
                .steps(1)
                .always("low", "x <= 1.5")
                .build();
        AtomicInteger looks = new AtomicInteger();
        Chances found = Analysis.of(model)
                .withThreads(1)
                .cancelledWhen(() -> looks.incrementAndGet() > 100_000)
                .probability();
        assertTrue(found.properties().get(0).probability().lower() <= 0.25);
    }
}
