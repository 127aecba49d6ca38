package org.hpz.reach.internal.reduction;

import java.util.List;
import org.hpz.core.Hpz;
import org.hpz.core.internal.reduction.Gridding;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Options;
import org.hpz.core.spi.Reduction;
import org.hpz.core.spi.ReductionContext;
import org.hpz.core.spi.ReductionProvider;

/** The {@code grid} reduction: it covers the set by the cells of a grid, which forgets how its points came about. */
public final class GridReduction implements Reduction {
    private static final int DEFAULT_CELLS = 16;

    /** The cells grow in number with a power of the dimension, so a set of more coordinates is reduced as by girard. */
    private static final int MAX_DIMENSION = Gridding.MAX_DIMENSION;

    private final int cells;

    private GridReduction(int cells) {
        this.cells = cells;
    }

    @Override
    public Hpz reduce(Hpz set, int maxTerms) {
        ReductionContext context =
                ReductionContext.of(new BranchAndBound(), Budget.nodes(1).cancelledWhen(Overtime::isOver));
        return new GirardReduction()
                .reduce(set.dimension() > MAX_DIMENSION ? set : grid(set, cells, context), maxTerms);
    }

    /** Offers the reduction. */
    public static final class Provider implements ReductionProvider {
        @Override
        public String id() {
            return "grid";
        }

        @Override
        public String description() {
            return "Covers a set of up to four coordinates by the cells of a grid, then reduces terms as girard does";
        }

        @Override
        public List<Options.Option> options() {
            return List.of(new Options.Option("cells", "the cells along each side of the set's box; 16 by default"));
        }

        @Override
        public Reduction create(Options options) {
            return new GridReduction(options.integer("cells", DEFAULT_CELLS, 1, 1024));
        }
    }
}
