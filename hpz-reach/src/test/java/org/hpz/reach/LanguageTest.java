package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One model with vectors, a jump, a delay, outputs and an assumption, against the same system written in Java. */
class LanguageTest {
    private static final int STEPS = 5;

    private static final Model MODEL = Models.builder()
            .states("x")
            .size("x", 2)
            .initial("x[0]", -1, 1)
            .initialOneOf("x[1]", 0.25, 0.5)
            .parameter("k", 0.5, 0.75)
            .input("u", -0.125, 0.125)
            .matrix("A", new double[][] {{1, 0.25}, {-0.25, 0.75}})
            .vector("b", 0, 1)
            .next("x", "A*x + b*(u - k*round(2*delay(x[0], 2))/4)")
            .output("level", "k*x[0] + floor(step/2)")
            .output("size", "norm(x - delay(x, 1))")
            .assume("abs(x[0]) <= 0.9")
            .assume("x[1] > -0.6")
            .steps(STEPS)
            .always("low", "level < 2.3")
            .build();

    /** Returns the two states and the two outputs of each step, until the assumption drops the trajectory. */
    private static List<double[]> follow(double[] start, double k, double[] inputs) {
        List<double[]> steps = new ArrayList<>();
        double[] x = start;
        for (int step = 0; step <= inputs.length && Math.abs(x[0]) <= 0.9 + 1e-12 && x[1] > -0.6 - 1e-12; step++) {
            double[] before = step == 0 ? x : steps.get(step - 1);
            steps.add(new double[] {
                x[0], x[1], k * x[0] + Math.floorDiv(step, 2), Math.hypot(x[0] - before[0], x[1] - before[1])
            });
            double old = 2 * steps.get(Math.max(0, step - 2))[0];
            double push = (step < inputs.length ? inputs[step] : 0)
                    - k * Math.signum(old) * Math.floor(Math.abs(old) + 0.5) / 4;
            x = new double[] {x[0] + 0.25 * x[1], -0.25 * x[0] + 0.75 * x[1] + push};
        }
        return steps;
    }

    private static List<double[]> follow(Counterexample trace) {
        return follow(
                trace.initial().stream().mapToDouble(Double::parseDouble).toArray(),
                Double.parseDouble(Objects.requireNonNull(trace.parameters().get("k"))),
                trace.inputs().stream()
                        .mapToDouble(row -> Double.parseDouble(row.get(0)))
                        .toArray());
    }

    private static List<StepResult.Output> columns(StepResult step) {
        List<StepResult.Output> columns = new ArrayList<>();
        for (int i = 0; i < step.outer().size(); i++) {
            columns.add(new StepResult.Output(step.outer().get(i), step.inner().get(i)));
        }
        columns.addAll(step.outputs().values());
        return columns;
    }

    private static void assertHoldsSamples(Result result) {
        assertEquals(List.of("x[0]", "x[1]"), result.states());
        assertEquals(List.of("level", "size"), result.outputs());
        SplittableRandom random = new SplittableRandom(1);
        int survivors = 0;
        for (int run = 0; run < 3000; run++) {
            double[] start = {random.nextDouble(-1, 1), random.nextBoolean() ? 0.25 : 0.5};
            double[] inputs =
                    random.doubles(STEPS).map(u -> u < 0.5 ? -0.125 : 0.125).toArray();
            List<double[]> steps = follow(start, random.nextBoolean() ? 0.5 : 0.75, inputs);
            for (int k = 0; k < steps.size(); k++) {
                List<StepResult.Output> columns = columns(result.steps().get(k));
                for (int i = 0; i < columns.size(); i++) {
                    Interval bounds = columns.get(i).outer().plus(Interval.around(0, 1e-12));
                    assertTrue(bounds.contains(steps.get(k)[i]), "step " + k + ", column " + i);
                }
            }
            survivors += steps.size() > STEPS ? 1 : 0;
        }
        assertTrue(survivors > 100 && survivors < 2900, "the assumption drops some, and keeps " + survivors);
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "direct:grid=16"})
    void boundsHoldSamplesAndWitnessesAttainTheInnerOnes(String engine) {
        List<Counterexample> witnesses = new ArrayList<>();
        Result result = Analysis.of(MODEL)
                .withPipeline(Pipeline.builder().engine(engine).build())
                .withTolerance(0.5)
                .withSets(true)
                .withWitnesses(witnesses::add)
                .reach();
        assertHoldsSamples(result);
        List<List<double[]>> runs = witnesses.stream().map(LanguageTest::follow).toList();
        for (int i = 0; i < runs.size(); i++) {
            assertEquals(witnesses.get(i).step() + 1, runs.get(i).size(), witnesses.get(i)::toString);
        }
        for (StepResult step : result.steps()) {
            assertEquals(2, Objects.requireNonNull(step.set()).dimension());
            assertTrue(step.outer().get(0).magnitude() < 0.9 + 1e-12);
            for (int i = 0; i < 4; i++) {
                Interval attained = Interval.EMPTY;
                for (List<double[]> run : runs) {
                    attained = run.size() > step.k()
                            ? attained.hull(Interval.around(run.get(step.k())[i], 1e-9))
                            : attained;
                }
                assertTrue(attained.contains(columns(step).get(i).inner()), "step " + step.k() + ", column " + i);
            }
        }
    }

    @Test
    void aCounterexampleKeepsToTheAssumptionAndSurvivesItsFile(@TempDir Path folder) throws IOException {
        Result found = Analysis.of(MODEL).withTimeout(Duration.ofSeconds(30)).verify();
        assertHoldsSamples(found);
        ResultFiles.write(found, folder.resolve("result.json"));
        Result read = ResultFiles.read(folder.resolve("result.json"));
        assertHoldsSamples(read);
        Counterexample trace = Objects.requireNonNull(read.properties().get(0).counterexample());
        double[] last = follow(trace).get(trace.step());
        assertTrue(last[2] >= 2.3);
        Confirmation replay = Simulation.of(MODEL).replay("low", trace);
        assertEquals(Confirmation.Status.CONFIRMED, replay.status());
        assertArrayEquals(new double[] {last[2], last[3]}, replay.trajectory().outputs(trace.step()), 1e-12);

        Counterexample outside = new Counterexample(
                trace.step(), List.of("1", "0.25"), Map.of("k", "0.75"), trace.inputs(), trace.modes());
        Confirmation refused = Simulation.of(MODEL).replay("low", outside);
        assertEquals(Confirmation.Status.REJECTED, refused.status());
        assertTrue(refused.reason().contains("assumption"), refused.reason());

        Result bounds = new Result(
                "", read.states(), read.status(), 0, true, 0, List.of(), read.provenance(), read.steps(), List.of());
        ResultFiles.write(bounds, folder.resolve("result.csv"));
        assertTrue(Files.readAllLines(folder.resolve("result.csv")).get(3).startsWith("0,level,"));
    }

    @Test
    void aSimulationEndsWhereTheAssumptionDropsIt() {
        Simulation simulation = Simulation.of(MODEL);
        for (int index = 0; index < 12; index++) {
            Trajectory run = simulation.run(index);
            double[] inputs = new double[run.lastStep()];
            for (int k = 0; k < inputs.length; k++) {
                inputs[k] = run.inputs(k)[0];
            }
            double[] last = follow(run.state(0), run.parameters()[0], inputs).get(run.lastStep());
            assertArrayEquals(new double[] {last[0], last[1]}, run.state(run.lastStep()), 1e-12);
        }
        double[] parameters = {0.5};
        Trajectory late = simulation.run(new double[] {0.75, 0.5}, parameters, new double[][] {{0.125}, {0}, {0}});
        assertEquals(2, late.lastStep());
        assertEquals("step 3 breaks the assumption", late.warning().orElseThrow());
        assertEquals(
                -1,
                simulation
                        .run(new double[] {1, 0.5}, parameters, new double[] {0})
                        .lastStep());
    }

    @Test
    void theStepOnSetsCarriesThePastBehindTheParameters() {
        Model model = Models.parse(
                "{states: [x], initial: {box: {x: 1}}, parameters: {g: [2, 3]}, next: {x: 'g*delay(x, 1)'}, steps: 3}");
        Hpz set = model.initialSet();
        for (int k = 0; k < 3; k++) {
            set = Post.of(model).apply(k, set);
        }
        // x is 1, g, g and g^2.
        List<Interval> wanted = List.of(Interval.of(4, 9), Interval.of(2, 3), Interval.of(2, 3));
        for (int i = 0; i < wanted.size(); i++) {
            Interval found = set.parts().get(0).values().get(i).range();
            assertTrue(
                    found.contains(wanted.get(i))
                            && found.width() < wanted.get(i).width() + 0.5,
                    found::toString);
        }
    }

    @Test
    void aSafeSetShowsNoAddedState() {
        SafeSet regions = Analysis.of(MODEL).withTolerance(1).safeSet();
        assertEquals(List.of("x[0]", "x[1]", "k"), regions.variables());
        assertEquals(3, regions.undecided().set().dimension());
        assertFalse(regions.unsafe().share() > 0.5);
    }
}
