package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.spi.Reduction;
import org.hpz.reach.spi.Engine;
import org.junit.jupiter.api.Test;

/** An engine of a stranger's serves every question, and its faults are told apart from ours. */
class EnginePluginTest {
    /** The state at step k lies between 2 - 2 / 2^k and 2 - 1 / 2^k. */
    private static ModelBuilder halving() {
        return Models.builder()
                .states("x")
                .initial("x", 0, 1)
                .next("x", "x/2 + 1")
                .steps(4);
    }

    /** Steps the set, and reports what a change makes of it. */
    private static Engine reporting(UnaryOperator<Hpz> change) {
        return task -> {
            Hpz set = task.model().initialSet();
            for (int k = 0;
                    task.report(k, change.apply(set)) && k < task.model().steps();
                    k++) {
                set = task.post().apply(k, set);
            }
        };
    }

    private static Analysis analysis(ModelBuilder model, Engine engine, boolean checked) {
        return Analysis.of(model.build())
                .withPipeline(Pipelines.with(Engine.class, engine)
                        .checkPlugins(checked)
                        .build());
    }

    @Test
    void itsSetsBecomeTheBoundsAndTheBestOfSeveralCounts() {
        Engine twice = task -> {
            reporting(set -> set.minkowskiSum(Hpz.box(Interval.of(-1, 0)))).run(task);
            assertFalse(task.isDone());
            reporting(set -> set.minkowskiSum(Hpz.box(Interval.of(0, 1)))).run(task);
            assertTrue(task.isDone());
        };
        Result result = analysis(halving(), twice, true).reach();
        assertEquals(Result.Status.TIGHT, result.status());
        assertEquals(1.875, result.steps().get(4).outer().get(0).lower(), 1e-9);
        assertEquals(1.9375, result.steps().get(4).outer().get(0).upper(), 1e-9);
        assertEquals(twice.getClass().getName(), result.provenance().engine());
    }

    @Test
    void itDecidesEveryKindOfProperty() {
        ModelBuilder model = halving()
                .always("below", "x <= 2")
                .always("low", "x <= 1.6")
                .eventually("arrives", "x >= 1.8")
                .eventually("overshoots", "x >= 1.9")
                .always("stays", "x <= 2.5", 0, ModelBuilder.FOREVER)
                .always("stays-low", "x <= 1.99", 0, ModelBuilder.FOREVER);
        AtomicInteger tasks = new AtomicInteger();
        Engine counted = task -> {
            tasks.incrementAndGet();
            reporting(set -> set).run(task);
        };
        assertEquals(
                List.of(Verdict.SAFE, Verdict.UNSAFE, Verdict.SAFE, Verdict.UNSAFE, Verdict.SAFE, Verdict.UNSAFE),
                analysis(model, counted, true).verify().properties().stream()
                        .map(PropertyResult::verdict)
                        .toList());
        assertTrue(tasks.get() >= 3, "the bounded properties and each eventually are tasks of their own");
    }

    @Test
    void oneThatReportsNothingProvesNothing() {
        Result result = analysis(halving(), task -> {}, false).reach();
        assertEquals(Result.Status.PARTIAL, result.status());
        assertEquals(1, result.steps().size(), "only the initial set is known without an engine");
        ModelBuilder model = halving().always("below", "x <= 2").eventually("arrives", "x >= 1.8");
        for (PropertyResult property :
                analysis(model, task -> {}, false).verify().properties()) {
            assertEquals(Verdict.UNKNOWN, property.verdict());
        }
    }

    @Test
    void oneThatSkipsAStepProvesNothingAboutIt() {
        Engine skipping = task -> {
            for (int k : new int[] {0, 1, 3, 4}) {
                task.report(k, Hpz.box(Interval.of(0, 2)));
            }
        };
        assertEquals(2, analysis(halving(), skipping, true).reach().steps().size());
        Result verified =
                analysis(halving().always("below", "x <= 3"), skipping, true).verify();
        assertNotEquals(Verdict.SAFE, verified.properties().get(0).verdict());
    }

    @Test
    void tooSmallASetEndsTheRun() {
        Engine small = reporting(set -> set.linearMap(new double[][] {{0.99}}));
        ModelBuilder model = halving().always("below", "x <= 2");
        Pipelines.fails(analysis(model, small, false)::reach, "contradicts itself", "--check-plugins");
        Pipelines.fails(analysis(model, small, false)::verify, "contradicts itself");
        Pipelines.fails(analysis(model, small, true)::reach, "the engine of", "step 0 misses the point [1.0]");
    }

    @Test
    void theCheckFindsAHoleThatLeavesTheBoundsRight() {
        Engine hollow = reporting(set ->
                set.intersectHalfspace(new double[] {1}, 0.25).union(set.intersectHalfspace(new double[] {-1}, -0.75)));
        assertEquals(
                Result.Status.TIGHT, analysis(halving(), hollow, false).reach().status());
        Pipelines.fails(analysis(halving(), hollow, true)::reach, "the engine of", "[0.5]");
    }

    @Test
    void itIsNotNamedAloneBesideAnotherStrangersPlugin() {
        Reduction keeping = (set, maxTerms) -> set;
        Pipeline pipeline = Pipelines.with(Engine.class, reporting(set -> Hpz.point(0)))
                .override(binder -> binder.bind(Reduction.class).toInstance(keeping))
                .checkPlugins(true)
                .build();
        Pipelines.fails(Analysis.of(halving().build()).withPipeline(pipeline)::reach, "step 0", "One of the plug-ins");
    }

    @Test
    void aNaNEndsTheRun() {
        Pipelines.fails(
                analysis(halving(), reporting(set -> Hpz.point(Double.NaN)), false)::reach, "the engine of", "NaN");
    }

    @Test
    void whatItThrowsOrGetsWrongIsBadInputThatNamesIt() {
        Map<String, Engine> engines = Map.of(
                "out of ideas",
                        task -> {
                            throw new UnsupportedOperationException("out of ideas");
                        },
                "for step 5", task -> task.report(5, Hpz.point(0)),
                "dimension 2", task -> task.report(0, Hpz.point(0, 0)));
        engines.forEach((words, engine) -> {
            String message = assertThrows(InputException.class, analysis(halving(), engine, true)::reach)
                    .getMessage();
            assertTrue(message.startsWith("the engine of") && message.contains(words), message);
        });
    }
}
