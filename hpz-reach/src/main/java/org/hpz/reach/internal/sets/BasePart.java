package org.hpz.reach.internal.sets;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.algebra.Accuracy;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.Options;
import org.hpz.reach.internal.enclosure.TaylorEnclosure;
import org.jspecify.annotations.Nullable;

/**
 * One part of a staged set's base, and what its cells share.
 *
 * @param factors those that a nonlinear image depends on, along which cells are split
 * @param blur for each coordinate, how far it may lie from the real one where that matters; null if the part may be empty
 */
record BasePart(
        Part part,
        List<Factor> factors,
        @Nullable List<Double> blur,
        StagedSet set,
        Enclosure enclosure,
        EmptinessSolver solver,
        Scales scales) {
    /** So many factors are split as they are, even if there are fewer coordinates. */
    private static final int FEW_FACTORS = 4;

    private static final int ORDER = 6;
    private static final int MAX_TERMS = 250;

    /** Takes null for a Taylor enclosure whose order suits the number of factors. */
    static BasePart of(
            Part given, StagedSet set, @Nullable Enclosure enclosure, EmptinessSolver solver, Scales scales) {
        Part part = Parts.withExplicitErrors(given);
        if (curvedFactors(part, set).size() > Math.max(FEW_FACTORS, set.curved().size())) {
            part = throughBox(part, set.curved(), solver);
        }
        return new BasePart(
                part,
                curvedFactors(part, set),
                Accuracy.isDoubtful(given)
                        ? null
                        : given.values().stream().map(Accuracy::blur).toList(),
                set,
                enclosure != null ? enclosure : BasePart::taylor,
                solver,
                scales);
    }

    /** Chooses the order for each image apart, since one of several may depend on few of the factors. */
    static List<Polynomial> taylor(List<Polynomial> arguments, VectorFunction map) {
        int order =
                Math.max(2, TaylorModels.affordable(Parts.usedFactors(arguments).size(), ORDER, MAX_TERMS));
        return new TaylorEnclosure.Provider()
                .create(new Options(Map.of("order", Integer.toString(order))))
                .enclose(arguments, map);
    }

    private static List<Factor> curvedFactors(Part part, StagedSet set) {
        return Parts.usedFactors(set.curved().stream().map(part.values()::get).toList());
    }

    /**
     * Returns the same set with a factor of its own for each of these coordinates, tied to the old row. Halving one of
     * many generators hardly shrinks a set, but halving a coordinate does.
     */
    private static Part throughBox(Part part, List<Integer> coordinates, EmptinessSolver solver) {
        Part curved = new Part(coordinates.stream().map(part.values()::get).toList(), part.constraints());
        List<Interval> sides = Hpz.of(curved)
                .bounds(0.1, solver, Budget.nodes(ImageCell.NODES))
                .outer();
        for (Part box : Hpz.box(sides).parts()) {
            for (Part tied : Parts.intersect(box, box, curved).stream().toList()) {
                List<Polynomial> values = new ArrayList<>(part.values());
                for (int i = 0; i < coordinates.size(); i++) {
                    values.set(coordinates.get(i), tied.values().get(i));
                }
                return new Part(values, tied.constraints());
            }
        }
        return part;
    }
}
