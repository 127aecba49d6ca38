package org.hpz.reach.internal.reduction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Options;
import org.hpz.core.spi.Reduction;
import org.hpz.core.spi.ReductionContext;
import org.hpz.core.spi.ReductionProvider;

/** The {@code merge} reduction: it joins leaves that lie close until few are left, and then reduces as {@code girard}. */
public final class MergeReduction implements Reduction {
    private static final int DEFAULT_LEAVES = 16;

    /** A short search for each bound takes most of what the constraints say into account. */
    private static final long NODES = 20;

    private final int maxLeaves;

    /** Takes the largest int for no limit. */
    public MergeReduction(int maxLeaves) {
        this.maxLeaves = maxLeaves;
    }

    @Override
    public Hpz reduce(Hpz set, int maxTerms) {
        List<Part> parts = set.parts();
        if (maxLeaves < Integer.MAX_VALUE
                && parts.stream()
                                .mapToDouble(part -> Math.pow(2, binaries(part).size()))
                                .sum()
                        > maxLeaves) {
            int each = Math.max(1, maxLeaves / parts.size());
            List<Part> relaxed = parts.stream()
                    .filter(part -> part.values().stream()
                            .noneMatch(value -> value.range().isEmpty()))
                    .map(part -> relax(part, 31 - Integer.numberOfLeadingZeros(each)))
                    .toList();
            ReductionContext context = ReductionContext.of(
                    new BranchAndBound(), Budget.nodes(NODES).cancelledWhen(Overtime::isOver));
            parts = merge(Hpz.of(set.dimension(), relaxed), maxLeaves, context).parts();
        }
        return new GirardReduction().reduce(Hpz.of(set.dimension(), parts), maxTerms);
    }

    private static List<Factor> binaries(Part part) {
        return Parts.factors(part.rows()).stream().filter(Factor::isBinary).toList();
    }

    /** Keeps the binaries that move the values most, and lets the others take every value from -1 to 1. */
    private static Part relax(Part given, int kept) {
        if (binaries(given).size() <= kept) {
            return given;
        }
        Part part = given.aligned();
        Basis basis = part.rows().get(0).basis();
        double[] weights = new double[basis.factorCount()];
        for (Polynomial value : part.values()) {
            for (int term = 1; term < basis.size() && value.spread() > 0; term++) {
                for (int i = 0; i < basis.monomial(term).length(); i++) {
                    weights[basis.monomial(term).place(i)] += Math.abs(value.coefficient(term)) / value.spread();
                }
            }
        }
        List<Factor> factors = new ArrayList<>(basis.factors());
        IntStream.range(0, weights.length)
                .filter(place -> basis.factor(place).isBinary())
                .boxed()
                .sorted(Comparator.comparingDouble(place -> -weights[place]))
                .skip(kept)
                .forEach(place -> factors.set(place, Factor.continuous()));
        Basis target = basis.withFactors(factors);
        return part.withRows(
                part.rows().stream().map(row -> row.renamed(target)).toList());
    }

    /** Offers the reduction. */
    public static final class Provider implements ReductionProvider {
        @Override
        public String id() {
            return "merge";
        }

        @Override
        public String description() {
            return "Joins leaves that lie close, then reduces terms as girard does";
        }

        @Override
        public List<Options.Option> options() {
            return List.of(new Options.Option("leaves", "how many leaves may be left; 16 by default"));
        }

        @Override
        public Reduction create(Options options) {
            return new MergeReduction(options.integer("leaves", DEFAULT_LEAVES, 1, 1_000_000));
        }
    }
}
