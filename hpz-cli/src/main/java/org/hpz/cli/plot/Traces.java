package org.hpz.cli.plot;

import java.util.List;
import java.util.Objects;
import org.hpz.cli.plot.Scene.Trace;
import org.hpz.core.expr.Expressions;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.reach.Counterexample;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.internal.model.ModelData;
import org.jspecify.annotations.Nullable;

/** Finds the trajectories that are drawn with a result. */
final class Traces {
    private Traces() {}

    static Scene scene(Result result, @Nullable ModelData model, View view) {
        List<Trace> broken = result.properties().stream()
                .map(PropertyResult::counterexample)
                .filter(Objects::nonNull)
                .map(Traces::start)
                .toList();
        return new Scene(result, model, List.of(), broken);
    }

    private static Trace start(Counterexample counterexample) {
        return new Trace(List.of(counterexample.initial().stream()
                .mapToDouble(text -> Objects.requireNonNull(ProgramBuilder.constant(Expressions.parse(text, List.of())))
                        .enclosure()
                        .midpoint())
                .toArray()));
    }
}
