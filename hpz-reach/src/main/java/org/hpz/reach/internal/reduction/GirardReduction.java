package org.hpz.reach.internal.reduction;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Hpz;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Options;
import org.hpz.core.spi.Reduction;
import org.hpz.core.spi.ReductionProvider;

/**
 * The {@code girard} reduction: it keeps the terms that lie least along an axis, and covers the rest by a box. The box is
 * held in the rows' errors, and counts as one term for each coordinate.
 */
public final class GirardReduction implements Reduction {
    @Override
    public Hpz reduce(Hpz set, int maxTerms) {
        List<Part> parts = new ArrayList<>(set.parts().size());
        for (Part part : set.parts()) {
            List<Polynomial> rows = Polynomial.align(part.rows());
            boolean small = rows.isEmpty() || rows.get(0).basis().size() - 1 <= maxTerms;
            parts.add(
                    small
                            ? part
                            : part.withRows(TermChoice.of(rows, maxTerms - set.dimension())
                                    .box(rows)));
        }
        return Hpz.of(set.dimension(), parts);
    }

    /** Offers the reduction. */
    public static final class Provider implements ReductionProvider {
        @Override
        public String id() {
            return "girard";
        }

        @Override
        public String description() {
            return "Keeps the terms that lie least along an axis, and covers the rest by a box";
        }

        @Override
        public Reduction create(Options options) {
            return new GirardReduction();
        }
    }
}
