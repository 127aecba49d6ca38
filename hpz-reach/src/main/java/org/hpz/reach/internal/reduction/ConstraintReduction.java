package org.hpz.reach.internal.reduction;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Basis;
import org.hpz.core.Hpz;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.FactorElimination;
import org.hpz.core.spi.Options;
import org.hpz.core.spi.Reduction;
import org.hpz.core.spi.ReductionProvider;

/** The {@code constraints} reduction: it drops the weakest constraints of each part, and then reduces as {@code girard}. */
public final class ConstraintReduction implements Reduction {
    private static final int ONE_FOR_EACH_COORDINATE = -1;

    private final int kept;

    private ConstraintReduction(int kept) {
        this.kept = kept;
    }

    @Override
    public Hpz reduce(Hpz set, int maxTerms) {
        int limit = kept == ONE_FOR_EACH_COORDINATE ? set.dimension() : kept;
        List<Part> parts = new ArrayList<>();
        for (Part part : set.parts()) {
            parts.add(part.constraints().size() <= limit ? part : drop(part, limit));
        }
        return new GirardReduction().reduce(Hpz.of(set.dimension(), parts), maxTerms);
    }

    private static Part drop(Part part, int limit) {
        Part relaxed = FactorElimination.dropConstraints(part, limit);
        Basis basis = part.aligned().rows().get(0).basis();
        // Elimination makes no new terms, so the rows fit on the complete head that the adaptive engine needs.
        return basis.order() > 0 && basis.headFactorCount() > 0
                ? relaxed.withRows(Polynomial.on(basis, relaxed.rows()))
                : relaxed;
    }

    /** Offers the reduction. */
    public static final class Provider implements ReductionProvider {
        @Override
        public String id() {
            return "constraints";
        }

        @Override
        public String description() {
            return "Drops the constraints that cut off least, then reduces terms as girard does";
        }

        @Override
        public List<Options.Option> options() {
            return List.of(new Options.Option(
                    "keep", "how many constraints each part keeps; by default one for each coordinate"));
        }

        @Override
        public Reduction create(Options options) {
            return new ConstraintReduction(
                    options.text("keep").isEmpty()
                            ? ONE_FOR_EACH_COORDINATE
                            : options.integer("keep", 0, 0, 1_000_000));
        }
    }
}
