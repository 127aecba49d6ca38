package org.hpz.reach.internal.engine.builtin;

import java.util.List;
import java.util.OptionalInt;
import org.hpz.core.Hpz;
import org.hpz.core.spi.Options;
import org.hpz.reach.Post;
import org.hpz.reach.internal.plugin.check.OwnTask;
import org.hpz.reach.spi.Engine;
import org.hpz.reach.spi.EngineProvider;
import org.hpz.reach.spi.ReachTask;

/** Algorithm 1 of the paper: one HPZ for each step, and no refinement. Its steps use only what any engine may. */
public final class DirectEngine implements Engine {
    /** With so many cells along a side, a hundred steps in the plane take some seconds. */
    private static final int GRID = 64;

    private final OptionalInt terms;
    private final OptionalInt grid;

    private DirectEngine(OptionalInt terms, OptionalInt grid) {
        this.grid = grid;
        this.terms = terms;
    }

    @Override
    public void run(ReachTask task) {
        // Cells would hide what other plug-ins do, and with a coarse enclosure or a slow solver they take very long.
        int cells = grid.orElse(task instanceof OwnTask own && own.hasDefaultPlugins() ? GRID : 0);
        Post post = (terms.isPresent() ? task.post().withMaxTerms(terms.getAsInt()) : task.post()).withGrid(cells);
        Hpz set = task.model().initialSet();
        for (int k = 0; task.report(k, set) && k < task.model().steps(); k++) {
            set = post.apply(k, set);
        }
    }

    /** Offers the engine. */
    public static final class Provider implements EngineProvider {
        @Override
        public String id() {
            return "direct";
        }

        @Override
        public String description() {
            return "Carries one set from step to step, without refinement.";
        }

        @Override
        public List<Options.Option> options() {
            return List.of(
                    new Options.Option(
                            "terms", "the terms that each operand is reduced to; by default 200, or 4 for each state"),
                    new Options.Option(
                            "grid",
                            "the cells along a side, for a set that is too wide for its enclosure; by default " + GRID
                                    + " with the default plug-ins, and otherwise 0 for none"));
        }

        @Override
        public Engine create(Options options) {
            return new DirectEngine(
                    EngineOptions.given(options, "terms", 1, 10_000_000),
                    EngineOptions.given(options, "grid", 0, 1 << 16));
        }
    }
}
