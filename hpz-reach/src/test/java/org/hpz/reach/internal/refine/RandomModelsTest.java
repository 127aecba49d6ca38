package org.hpz.reach.internal.refine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.hpz.core.Interval;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Analysis;
import org.hpz.reach.Models;
import org.hpz.reach.Pipeline;
import org.hpz.reach.Progress;
import org.hpz.reach.Result;
import org.hpz.reach.StepResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.cells.CellStep;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.plugin.Wiring;
import org.hpz.reach.internal.step.InputParts;
import org.hpz.reach.internal.step.Starts;
import org.hpz.reach.internal.step.Stepper;
import org.hpz.reach.internal.work.Workers;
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
        "direct:terms=12, taylor, girard", "direct:terms=12, taylor:order=2, pca", "direct, interval, none"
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
        ModelData model = ModelData.of(Models.parse(system.text()));
        Budget budget = Budget.nodes(100);
        List<List<Interval>> boxes = new ArrayList<>();
        try (Wiring wiring = Wiring.open(Pipeline.defaults());
                Workers workers = new Workers(1, budget)) {
            Job job = new Job(new Transition(model), wiring.plugins(), 0.01, budget, 1, false, Progress.NONE);
            InputParts inputs = new InputParts(model, job.plugins().solver(), budget);
            CellStep cells = new CellStep(job, new Stepper(job.transition(), 0.002), inputs, workers, 5);
            Starts start = Starts.of(model.initialSet(), job.plugins().solver(), budget)
                    .get(0);
            List<Leaf> leaves = List.of(start.leaf(start.whole(), 1));
            for (int k = 0; k <= Math.min(4, system.steps) && Run.isBounded(leaves); k++) {
                List<Interval> box = new ArrayList<>();
                for (int i = 0; i < model.states().size(); i++) {
                    Interval side = Interval.EMPTY;
                    for (Leaf leaf : leaves) {
                        side = side.hull(leaf.bounder().range(leaf.values().get(i), 1e-6));
                    }
                    box.add(side);
                }
                boxes.add(box);
                leaves = cells.step(leaves, k).leaves;
            }
        }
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
