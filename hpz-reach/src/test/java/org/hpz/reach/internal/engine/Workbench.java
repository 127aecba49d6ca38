package org.hpz.reach.internal.engine;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.hpz.reach.Analysis;
import org.hpz.reach.Models;
import org.hpz.reach.Pipeline;
import org.hpz.reach.Result;
import org.hpz.reach.internal.bounds.BoundTable;
import org.hpz.reach.internal.engine.strategy.hull.HullStrategy;
import org.hpz.reach.internal.post.InitialLeaf;
import org.hpz.reach.internal.post.LinearInputs;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.spi.Engine;

/** Hands a test the workspace of a model, as an engine gets it. */
public final class Workbench {
    private Workbench() {}

    /** Runs {@code reach} with the test in place of the engine. */
    public static Result reach(String model, Consumer<Workspace> engine) {
        return analysis(model, engine).reach();
    }

    public static Analysis analysis(String model, Consumer<Workspace> engine) {
        Engine scripted = task -> engine.accept(Workspace.of(task));
        return Analysis.of(Models.parse(model))
                .withTimeout(Duration.ofMinutes(10))
                .withPipeline(Pipeline.builder()
                        .override(binder -> binder.bind(Engine.class).toInstance(scripted))
                        .build());
    }

    /** Returns the step of Taylor leaves. */
    public static PostOperator post(Workspace workspace) {
        return workspace
                .operator()
                .withInputs(new LinearInputs(workspace.job().model(), workspace.solver(), workspace.budget()));
    }

    public static List<InitialLeaf> roots(Workspace workspace) {
        return InitialLeaf.of(workspace.model().initialSet(), workspace.solver(), workspace.budget());
    }

    /** Lets the hulls alone take some whole runs. */
    public static void runHulls(Workspace workspace, int runs) {
        HullStrategy hulls = new HullStrategy(workspace, post(workspace), roots(workspace), Integer.MAX_VALUE);
        for (int run = 0; run < runs; run++) {
            hulls.improve(Long.MAX_VALUE);
        }
        hulls.conclude();
    }

    /** Returns the width of a state's outer bounds at the last step. */
    public static double lastWidth(Workspace workspace, int state) {
        BoundTable outer = workspace.bounds().outer();
        return outer.upperBound(outer.lastStep(), state) - outer.lowerBound(outer.lastStep(), state);
    }
}
