package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Reduction;
import org.hpz.core.spi.ReductionContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sound plug-ins do the engines' work, and the checks neither accuse them nor change what they find. */
class SoundPluginsTest {
    /** It has modes, an input, kinks, a jump, a table, and a root whose argument reaches the end of its domain. */
    private static final Model MODEL = Models.builder()
            .states("x", "y")
            .initial("x", -1, 1)
            .initial("y", 0, 1)
            .input("u", "-0.01", "0.01")
            .table("gain", new double[] {-1, 0, 0.5}, new double[] {0, 0.25, 0})
            .mode(
                    "left",
                    "x + y <= 0.25",
                    mode -> mode.next("x", "x/2 + sqrt(abs(y))/4 + u").next("y", "y/2 + gain(x)"))
            .otherwise(
                    "right", mode -> mode.next("x", "if(x > 0, x/2 - y/2, x/4)").next("y", "max(x*y, 0.125)"))
            .steps(3)
            .build();

    private static Result reach(Model model, Pipeline.Builder pipeline) {
        return Analysis.of(model)
                .withThreads(1)
                .withTolerance(0.2)
                .withPipeline(pipeline.build())
                .reach();
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "direct"})
    void theChecksChangeNothing(String engine) {
        Result plain = reach(MODEL, Pipeline.builder().engine(engine));
        Result checked = reach(MODEL, Pipeline.builder().engine(engine).checkPlugins(true));
        assertEquals(MODEL.steps() + 1, plain.steps().size());
        assertEquals(plain.steps(), checked.steps());
        assertEquals(calls(plain), calls(checked));
    }

    private static List<Long> calls(Result result) {
        return result.provenance().usage().stream().map(Provenance.Usage::calls).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "direct"})
    void aSolverThatKnowsNothingGivesOtherBoundsThatStillHold(String engine) {
        EmptinessSolver idle = (set, budget) -> new Emptiness.Unknown("idle");
        Model model = Models.builder()
                .states("x", "y")
                .initial("x", -1, 1)
                .initial("y", -1, 1)
                .mode("left", "x + y <= 0", mode -> mode.next("x", "x/2 + y/2 + 1"))
                .otherwise("right", mode -> mode.next("x", "x/2 + y/4"))
                .steps(2)
                .build();
        Result result = reach(
                model,
                Pipelines.with(EmptinessSolver.class, idle).engine(engine).checkPlugins(true));
        assertTrue(result.rigorous());
        assertNotEquals(outer(reach(model, Pipeline.builder().engine(engine))), outer(result));
        Simulation simulation = Simulation.of(model);
        for (int run = 0; run < 40; run++) {
            Trajectory trajectory = simulation.run(run);
            for (int k = 0; k <= model.steps(); k++) {
                assertTrue(outer(result).get(k).get(0).contains(trajectory.state(k)[0]));
            }
        }
    }

    private static List<List<Interval>> outer(Result result) {
        return result.steps().stream().map(StepResult::outer).toList();
    }

    @Test
    void theAdaptiveEngineMergesAndGridsWithTheChosenReduction() {
        Set<String> called = ConcurrentHashMap.newKeySet();
        Reduction noting = new Reduction() {
            @Override
            public Hpz reduce(Hpz set, int maxTerms) {
                called.add("reduce");
                return set;
            }

            @Override
            public Hpz merge(Hpz set, int maxParts, ReductionContext context) {
                called.add("merge");
                return Reduction.super.merge(set, maxParts, context);
            }

            @Override
            public Hpz grid(Hpz set, int resolution, ReductionContext context) {
                called.add("grid");
                return Reduction.super.grid(set, resolution, context);
            }
        };
        // Both guards always hold, so the branches double at each step however the initial set is split.
        Model model = Models.builder()
                .states("x")
                .initial("x", 0, 1)
                .input("u", "-0.1", "0.1")
                .mode("up", "x <= 9", mode -> mode.next("x", "sin(x) + 0.5 + u"))
                .mode("down", "x >= -9", mode -> mode.next("x", "x*x/4 - 0.5 + u"))
                .steps(12)
                .build();
        Analysis.of(model)
                .withTolerance(0)
                .withPipeline(Pipelines.with(Reduction.class, noting)
                        .engine("adaptive:leaves=4")
                        .build())
                .cancelledWhen(() -> called.size() == 3)
                .reach();
        assertEquals(Set.of("reduce", "merge", "grid"), called);
    }
}
