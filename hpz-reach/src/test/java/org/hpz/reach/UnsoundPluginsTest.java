package org.hpz.reach;

import static org.hpz.reach.Pipelines.fails;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.Emptiness.Rigor;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.Reduction;
import org.hpz.core.spi.ReductionContext;
import org.hpz.reach.spi.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A plug-in that loses points ends the run, and the checks name it and no other. */
class UnsoundPluginsTest {
    private static final Model MODEL = Models.builder()
            .states("x", "y")
            .initial("x", -1, 1)
            .initial("y", 1, 2)
            .mode("left", "x + y/4 <= 0", mode -> mode.next("x", "x/2 + y^2/8").next("y", "y + 1"))
            .otherwise("right", mode -> mode.next("x", "x/2 - sin(y)/4").next("y", "y + 1 + x*y/8"))
            .steps(4)
            .always("low", "y <= 5.6")
            .build();

    private static final Hpz SQUARE = Hpz.box(Interval.of(1, 2), Interval.of(1, 2));
    private static final Hpz SQUARES = SQUARE.union(Hpz.box(Interval.of(4, 5), Interval.of(1, 2)));
    private static final Budget BUDGET = Budget.nodes(10);

    private static final EmptinessSolver LIAR = (set, budget) -> new Emptiness.Empty(Rigor.PROVED);
    private static final Enclosure CENTRE = (arguments, map) ->
            map
                    .range(arguments.stream()
                            .map(row -> Interval.point(row.range().midpoint()))
                            .toList())
                    .stream()
                    .map(Polynomial::constant)
                    .toList();
    private static final Reduction SHRINKING = (set, maxTerms) -> set.linearMap(new double[][] {{0.75, 0}, {0, 0.75}});

    private static Pipeline.Builder faulty(String role) {
        return switch (role) {
            case "solver" -> Pipelines.with(EmptinessSolver.class, LIAR);
            case "enclosure" -> Pipelines.with(Enclosure.class, CENTRE);
            default -> Pipelines.with(Reduction.class, SHRINKING);
        };
    }

    private static Analysis analysis(Pipeline.Builder pipeline) {
        return Analysis.of(MODEL).withThreads(1).withTolerance(0.05).withPipeline(pipeline.build());
    }

    /** Lets an engine put its own questions to the checked plug-ins. */
    private static Analysis asking(Pipeline.Builder pipeline, Engine questions) {
        return analysis(pipeline.override(binder -> binder.bind(Engine.class).toInstance(questions))
                .checkPlugins(true));
    }

    @ParameterizedTest
    @ValueSource(strings = {"solver", "enclosure", "reduction"})
    void trajectoriesContradictItInEveryQuestion(String role) {
        for (String engine : List.of("adaptive", "direct")) {
            fails(analysis(faulty(role).engine(engine))::reach, "contradicts itself");
            fails(analysis(faulty(role).engine(engine))::verify, "contradicts itself");
        }
        fails(analysis(faulty(role))::safeSet, "contradicts itself");
    }

    @ParameterizedTest
    @ValueSource(strings = {"solver", "enclosure", "reduction"})
    void theChecksNameItInEveryQuestion(String role) {
        String named = "the " + role + " of a Guice module (" + getClass().getName() + ") is unsound";
        for (String engine : List.of("adaptive", "direct")) {
            Analysis checked = analysis(faulty(role).engine(engine).checkPlugins(true));
            fails(checked::reach, named, "the point [");
            fails(checked::verify, named);
            fails(checked::safeSet, named);
        }
        Post post = Post.of(MODEL, faulty(role).checkPlugins(true).build());
        fails(() -> post.apply(0, MODEL.initialSet()), named);
    }

    @Test
    void eachOfASolversAnswersIsChecked() {
        Hpz cut = SQUARE.intersectHalfspace(new double[] {1, 1}, 2.01).intersectHalfspace(new double[] {-1, 0}, -1.001);
        Part part = cut.parts().get(0);
        Map<String, Consumer<EmptinessSolver>> questions = Map.of(
                "called a set empty", solver -> solver.check(cut, BUDGET),
                "empty that holds", solver -> solver.prepare(part).check(BUDGET),
                "upper bound of coordinate 1", solver -> solver.bound(cut, 1, true, 0.001, BUDGET),
                "lower bound of coordinate 0", solver -> solver.bound(cut, 0, false, 0.001, BUDGET),
                "upper bound of a row",
                        solver -> solver.prepare(part).maximize(part.values().get(0), 0, 0, BUDGET));
        questions.forEach((words, question) ->
                fails(asking(faulty("solver"), task -> question.accept(task.solver()))::reach, "the solver of", words));
    }

    @Test
    void aBoundMayBeOffByARoundingErrorOnlyIfItIsNotCalledProved() {
        Engine question = task -> task.solver().bound(SQUARE, 0, true, 0, BUDGET);
        fails(asking(bounding(Math.nextDown(2.0), Rigor.PROVED), question)::reach, "the solver of");
        fails(asking(bounding(1.99, Rigor.NUMERICAL), question)::reach, "the solver of");
        assertEquals(true, asking(bounding(2, Rigor.PROVED), question).reach().rigorous());
        assertEquals(
                false,
                asking(bounding(2 - 1e-7, Rigor.NUMERICAL), question).reach().rigorous());
    }

    private static Pipeline.Builder bounding(double bound, Rigor rigor) {
        return Pipelines.with(EmptinessSolver.class, new EmptinessSolver() {
            @Override
            public Emptiness check(Hpz set, Budget budget) {
                return new Emptiness.Unknown("it only bounds");
            }

            @Override
            public Extremum bound(Hpz set, int coordinate, boolean upper, double tolerance, Budget budget) {
                return new Extremum(bound, Optional.empty(), rigor);
            }
        });
    }

    @Test
    void mergeAndGridAreChecked() {
        Pipeline.Builder forgetful = Pipelines.with(Reduction.class, new Reduction() {
            @Override
            public Hpz reduce(Hpz set, int maxTerms) {
                return set;
            }

            @Override
            public Hpz merge(Hpz set, int maxParts, ReductionContext context) {
                return SQUARE;
            }

            @Override
            public Hpz grid(Hpz set, int resolution, ReductionContext context) {
                return SQUARE;
            }
        });
        Engine merging = task -> task.reduction().merge(SQUARES, 1, ReductionContext.of(task.solver(), BUDGET));
        Engine gridding = task -> task.reduction().grid(SQUARES, 4, ReductionContext.of(task.solver(), BUDGET));
        fails(asking(forgetful, merging)::reach, "the reduction of", "merge misses");
        fails(asking(forgetful, gridding)::reach, "the reduction of", "grid misses");
    }

    @Test
    void aReductionIsNotAccusedOfItsSolversLoss() {
        Engine merging = task -> task.reduction().merge(SQUARES, 1, ReductionContext.of(LIAR, BUDGET));
        fails(asking(Pipeline.builder(), merging)::reach, "not when it is repeated", "One of the plug-ins");
    }

    @Test
    void aNaNNamesItsPluginWithoutTheChecks() {
        Enclosure enclosure = (arguments, map) -> List.of(Polynomial.constant(Interval.of(Double.NaN, 1)));
        fails(analysis(Pipelines.with(Enclosure.class, enclosure))::reach, "the enclosure of", "NaN");
        Reduction reduction = (set, maxTerms) -> set.linearMap(new double[][] {{Double.NaN, 0}, {0, 1}});
        fails(analysis(Pipelines.with(Reduction.class, reduction))::reach, "the reduction of", "NaN");
        fails(analysis(bounding(Double.NaN, Rigor.PROVED))::reach, "the solver of", "NaN");
    }
}
