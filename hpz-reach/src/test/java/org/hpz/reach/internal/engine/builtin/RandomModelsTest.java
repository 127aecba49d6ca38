package org.hpz.reach.internal.engine.builtin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.hpz.core.Interval;
import org.hpz.reach.Analysis;
import org.hpz.reach.Models;
import org.hpz.reach.Pipeline;
import org.hpz.reach.Result;
import org.hpz.reach.StepResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.engine.Strategy;
import org.hpz.reach.internal.engine.Workbench;
import org.hpz.reach.internal.engine.strategy.grid.GridStrategy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Simulated trajectories of random models stay inside what each engine reports. */
class RandomModelsTest {
    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("seeds", 40));
    }

    /** Stops a run after some rounds of refinement, which keeps the test quick without a clock. */
    private static Analysis brief(String text) {
        AtomicInteger rounds = new AtomicInteger();
        return Analysis.of(Models.parse(text))
                .withThreads(1)
                .withProgress((step, steps, gap) -> rounds.addAndGet(Double.isNaN(gap) ? 0 : 1))
                .cancelledWhen(() -> rounds.get() > 10);
    }

    private static void assertHolds(RandomSystem system, List<List<Interval>> boxes) {
        assertTrue(boxes.size() > 1, system.text());
        Random dice = new Random(1);
        for (int run = 0; run < 300; run++) {
            List<double[]> trajectory = system.simulate(dice);
            for (int k = 0; k < boxes.size(); k++) {
                for (int i = 0; i < boxes.get(k).size(); i++) {
                    Interval side = boxes.get(k).get(i);
                    double value = trajectory.get(k)[i];
                    double slack = 1e-9 * (1 + Math.abs(value));
                    assertTrue(
                            value >= side.lower() - slack && value <= side.upper() + slack,
                            () -> value + " is outside " + side + " in\n" + system.text());
                }
            }
        }
    }

    private static List<List<Interval>> boxes(Result result) {
        return result.steps().stream().map(StepResult::outer).toList();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void adaptiveEngine(long seed) {
        RandomSystem system = new RandomSystem(seed);
        assertHolds(system, boxes(brief(system.text()).reach()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void hullsAlone(long seed) {
        RandomSystem system = new RandomSystem(seed);
        assertHolds(
                system,
                boxes(Workbench.analysis(system.text(), workspace -> Workbench.runHulls(workspace, 2))
                        .reach()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void mergedLeavesAndFewGenerators(long seed) {
        RandomSystem system = new RandomSystem(seed);
        Pipeline mean = Pipeline.builder()
                .engine("adaptive:leaves=2,generators=3")
                .enclosure("taylor:order=" + (1 + seed % 3))
                .build();
        assertHolds(system, boxes(brief(system.text()).withPipeline(mean).reach()));
    }

    @ParameterizedTest
    @CsvSource({
        "adaptive, interval, none", "adaptive, taylor, pca", "adaptive, taylor:order=6, none",
        "direct:terms=12, taylor, girard", "direct:terms=12, taylor:order=2, pca", "direct:grid=8, interval, none"
    })
    void otherPipelines(String engine, String enclosure, String reduction) {
        Pipeline pipeline = Pipeline.builder()
                .engine(engine)
                .enclosure(enclosure)
                .reduction(reduction)
                .build();
        for (long seed = 1; seed <= Long.getLong("seeds", 40) / 5; seed++) {
            RandomSystem system = new RandomSystem(seed);
            String text = system.text().replace("steps: " + system.steps, "steps: 2");
            assertHolds(system, boxes(brief(text).withPipeline(pipeline).reach()));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void cellsAlone(long seed) {
        RandomSystem system = new RandomSystem(seed);
        Result result = Workbench.reach(system.text(), workspace -> {
            Strategy grid = new GridStrategy(workspace, Workbench.post(workspace), Workbench.roots(workspace));
            for (int k = 0; k <= Math.min(4, system.steps); k++) {
                grid.improve(1);
            }
        });
        List<List<Interval>> boxes =
                result.steps().stream().map(StepResult::outer).toList();
        assertTrue(boxes.size() > 1, result.warnings().toString());
        assertHolds(system, boxes);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aThresholdThatSimulationCrossesIsNeverSafe(long seed) {
        RandomSystem system = new RandomSystem(seed);
        Random dice = new Random(2);
        double most = Double.NEGATIVE_INFINITY;
        for (int run = 0; run < 300; run++) {
            most = Math.max(most, system.simulate(dice).get(2)[0]);
        }
        Result result = brief(system.text() + "properties:\n"
                        + "  - {name: crossed, always: x0 <= " + (most - 1e-6) + ", steps: [2, 2]}\n"
                        + "  - {name: far, never: abs(x0) > 1e9, steps: [0, 1]}\n")
                .verify();
        assertNotEquals(Verdict.SAFE, result.properties().get(0).verdict(), system.text());
        assertEquals(Verdict.SAFE, result.properties().get(1).verdict(), system.text());
    }
}
