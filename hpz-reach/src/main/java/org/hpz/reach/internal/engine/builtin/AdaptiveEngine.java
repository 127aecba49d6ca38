package org.hpz.reach.internal.engine.builtin;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.hpz.core.spi.Options;
import org.hpz.reach.internal.engine.Deferred;
import org.hpz.reach.internal.engine.Strategy;
import org.hpz.reach.internal.engine.Workspace;
import org.hpz.reach.internal.engine.strategy.block.BlockStrategy;
import org.hpz.reach.internal.engine.strategy.grid.GridStrategy;
import org.hpz.reach.internal.engine.strategy.hull.HullStrategy;
import org.hpz.reach.internal.engine.strategy.level.LevelStrategy;
import org.hpz.reach.internal.engine.strategy.linear.LinearStrategy;
import org.hpz.reach.internal.engine.strategy.search.ClimbStrategy;
import org.hpz.reach.internal.engine.strategy.search.ExploreStrategy;
import org.hpz.reach.internal.engine.strategy.split.CompletionStrategy;
import org.hpz.reach.internal.engine.strategy.split.EffortLadder;
import org.hpz.reach.internal.engine.strategy.split.EffortStrategy;
import org.hpz.reach.internal.engine.strategy.split.MergeStrategy;
import org.hpz.reach.internal.engine.strategy.split.Partition;
import org.hpz.reach.internal.engine.strategy.split.SplitStrategy;
import org.hpz.reach.internal.engine.strategy.tile.TileStrategy;
import org.hpz.reach.internal.post.InitialLeaf;
import org.hpz.reach.internal.post.LinearInputs;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.spi.Engine;
import org.hpz.reach.spi.EngineProvider;
import org.hpz.reach.spi.ReachTask;

/** The default engine. It lets the scheduler refine with all strategies, until the goal is met or none helps. */
public final class AdaptiveEngine implements Engine {
    private static final int MOST = 1_000_000;

    private final EffortLadder.Fixed fixed;

    /** Hulls bypass the solver, the enclosure and the reduction, so by default there are none where one of those is chosen. */
    private final OptionalInt hulls;

    private AdaptiveEngine(EffortLadder.Fixed fixed, OptionalInt hulls) {
        this.hulls = hulls;
        this.fixed = fixed;
    }

    @Override
    public void run(ReachTask task) {
        Workspace workspace = Workspace.of(task);
        List<Strategy> all = new ArrayList<>(strategies(workspace));
        all.add(all.size() - 1, new BlockStrategy(workspace, this::strategies));
        workspace.refine(all);
    }

    /** Returns the strategies that work on the model as it is. The last resort comes last. */
    private List<Strategy> strategies(Workspace workspace) {
        List<InitialLeaf> roots =
                InitialLeaf.of(workspace.model().initialSet(), workspace.solver(), workspace.budget());
        PostOperator post = workspace
                .operator()
                .withInputs(new LinearInputs(workspace.job().model(), workspace.solver(), workspace.budget()));
        Partition partition = new Partition(workspace, post, roots, fixed);
        if (post.transition().isContinuous()) {
            return ofFlow(
                    workspace,
                    partition,
                    new GridStrategy(workspace, post, roots),
                    new TileStrategy(workspace, post, roots));
        }
        return List.of(
                new SplitStrategy(partition),
                new ClimbStrategy(workspace),
                new ExploreStrategy(workspace),
                new EffortStrategy(partition),
                new GridStrategy(workspace, post, roots),
                new MergeStrategy(partition),
                new HullStrategy(
                        workspace,
                        post,
                        roots,
                        hulls.orElse(
                                workspace.job().plugins().standard() && !workspace.isSingleTrajectory() ? MOST : 0)),
                new TileStrategy(workspace, post, roots),
                new LevelStrategy(workspace, roots),
                new CompletionStrategy(partition));
    }

    /** An affine flow first gets what its exponential gives, which bypasses the plug-ins as the hulls do. */
    private static List<Strategy> ofFlow(Workspace workspace, Partition partition, Strategy grid, Strategy tiles) {
        LinearStrategy linear =
                new LinearStrategy(workspace, workspace.job().plugins().standard());
        UnaryOperator<Strategy> search =
                strategy -> linear.findsInnerBoxes() ? new Deferred(strategy, linear) : strategy;
        return List.of(
                linear,
                new Deferred(new SplitStrategy(partition), linear),
                search.apply(new ClimbStrategy(workspace)),
                search.apply(new ExploreStrategy(workspace)),
                new EffortStrategy(partition),
                new Deferred(grid, linear),
                new Deferred(tiles, linear),
                new Deferred(new MergeStrategy(partition), linear),
                new CompletionStrategy(partition));
    }

    /** Offers the engine. */
    public static final class Provider implements EngineProvider {

        @Override
        public String id() {
            return "adaptive";
        }

        @Override
        public String description() {
            return "Refines a cover of leaves until the tolerance is met.";
        }

        @Override
        public List<Options.Option> options() {
            return List.of(
                    new Options.Option(
                            "generators", "the most independent generators of a leaf; by default it grows as needed"),
                    new Options.Option(
                            "leaves", "the most leaves of a piece at one step; by default it grows as needed"),
                    new Options.Option(
                            "hulls",
                            "the most convex hulls of a step; by default none beside chosen plug-ins, and otherwise it grows as needed"));
        }

        @Override
        public Engine create(Options options) {
            return new AdaptiveEngine(
                    new EffortLadder.Fixed(
                            EngineOptions.given(options, "generators", 1, MOST),
                            EngineOptions.given(options, "leaves", 1, MOST)),
                    EngineOptions.given(options, "hulls", 0, MOST));
        }
    }
}
