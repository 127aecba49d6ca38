package org.hpz.core.internal.geometry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Leaf;
import org.hpz.core.Part;
import org.hpz.core.TooLargeException;
import org.hpz.core.internal.algebra.Accuracy;
import org.hpz.core.internal.algebra.FactorRestriction;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.polyhedra.Unions;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.jspecify.annotations.Nullable;

/**
 * A set as cells of its factors, on each of which it is nearly affine. The affine image of a cell, widened by the error, holds the
 * cell's points. Eroded by the error it lies within the set, by Brouwer's theorem. So both close in with the square of a cell's size.
 */
public final class Patchwork {
    private static final int MOST_CELLS = 200_000;

    /** An inner polytope comes from its cell widened by this share on each side, so that neighbours overlap. */
    private static final double OVERLAP = 0.2;

    /** The factors' ends may owe this much to rounding. */
    private static final Interval SURE = Interval.around(0, 1 - 1e-8);

    private static final double NARROWEST = 1e-7;

    /** The share of the most nonlinear weight from which a factor has much. */
    private static final double MUCH = 0.3;

    /**
     * A leaf, and what is made of it.
     *
     * @param image encloses that for a cell of the leaf, in its factors; null if the leaf is the set itself
     * @param isContinuous whether the image has no jump
     */
    public record Source(Part leaf, @Nullable Function<Part, List<Part>> image, boolean isContinuous) {
        List<Part> on(Map<Factor, Interval> box) {
            Part cell = FactorRestriction.restrict(leaf, box);
            return image == null ? List.of(cell) : image.apply(cell);
        }
    }

    private final List<Interval> frame;
    private final Deque<Patch> patches = new ArrayDeque<>();

    /** Takes a bounded box that has width in each coordinate. What lies outside it is left out. */
    Patchwork(List<Source> sources, List<Interval> frame) {
        this.frame = frame;
        for (Source source : sources) {
            Map<Factor, Interval> box = new LinkedHashMap<>();
            Parts.usedFactors(source.leaf.rows()).stream()
                    .filter(factor -> !Accuracy.isRounding(factor))
                    .forEach(factor -> box.put(factor, Interval.UNIT));
            patches.add(new Patch(source, box));
        }
    }

    /** Returns the leaves of a set as sources, or throws a {@link TooLargeException}. */
    public static List<Source> sources(
            Hpz set,
            @Nullable Function<Part, List<Part>> image,
            boolean isContinuous,
            EmptinessSolver solver,
            Budget budget) {
        List<Source> sources = new ArrayList<>();
        for (Iterator<Leaf> leaves = set.leaves(solver, budget).iterator(); leaves.hasNext(); ) {
            Overtime.check(budget);
            leaves.next().set().simplify().parts().forEach(leaf -> sources.add(new Source(leaf, image, isContinuous)));
            requireFew(sources.size());
        }
        return sources;
    }

    private static void requireFew(int cells) {
        if (cells > MOST_CELLS) {
            throw new TooLargeException("a cover of more than " + MOST_CELLS + " cells");
        }
    }

    /** Splits the cells until each error is at most a share of the set's size. */
    void refine(double share, Budget budget) {
        List<Patch> fine = new ArrayList<>();
        while (!patches.isEmpty()) {
            Overtime.check(budget);
            requireFew(fine.size() + patches.size());
            Patch patch = patches.pop();
            Factor factor = patch.error() > share ? patch.worstFactor() : null;
            if (factor != null) {
                patch.halves(factor).forEach(patches::push);
            } else if (!patch.images.isEmpty()) {
                fine.add(patch);
            }
        }
        patches.addAll(fine);
    }

    List<Solid> outer() {
        return patches.stream().flatMap(patch -> patch.outer().stream()).toList();
    }

    List<Solid> inner() {
        return patches.stream().flatMap(patch -> patch.inner().stream()).toList();
    }

    /** Returns bounds of the volume of the set's convex hull. */
    Interval hullVolume() {
        List<AffineCell.Blurred> around = new ArrayList<>();
        List<AffineCell.Blurred> within = new ArrayList<>();
        for (Patch patch : patches) {
            patch.images.forEach(image -> image.around().ifPresent(around::add));
            if (Accuracy.hasWitnesses(patch.source.leaf)) {
                patch.widerCells(0).forEach(image -> image.near().ifPresent(within::add));
            }
        }
        return Interval.of(hullVolume(within, -1).lower(), hullVolume(around, 1).upper());
    }

    private Interval hullVolume(List<AffineCell.Blurred> pieces, int side) {
        List<Rational> radii = IntStream.range(0, frame.size())
                .mapToObj(i -> Rational.of(side
                        * pieces.stream()
                                .mapToDouble(piece -> piece.radii().get(i))
                                .max()
                                .orElse(0)))
                .toList();
        return Unions.hull(
                        frame.size(),
                        pieces.stream().map(AffineCell.Blurred::shape).toList())
                .widened(radii)
                .volume()
                .enclosure();
    }

    private final class Patch {
        private final Source source;
        private final Map<Factor, Interval> box;
        private final List<Factor> factors;
        private final List<AffineCell> images;
        private @Nullable List<Solid> outer;
        private @Nullable List<Solid> inner;

        Patch(Source source, Map<Factor, Interval> box) {
            this.source = source;
            this.box = box;
            this.factors = List.copyOf(box.keySet());
            this.images = cells(box);
        }

        private List<AffineCell> cells(Map<Factor, Interval> sides) {
            Overtime.check();
            return source.on(sides).stream()
                    .map(part -> new AffineCell(part, factors, List.copyOf(sides.values()), frame))
                    .filter(AffineCell::mayHavePoints)
                    .toList();
        }

        double error() {
            return images.stream().mapToDouble(AffineCell::error).max().orElse(0);
        }

        /**
         * Returns the widest of the factors with much nonlinear weight, or null if none can be split. The heaviest alone would give
         * slivers, whose error is no smaller than they are.
         */
        @Nullable
        Factor worstFactor() {
            double[] bends = IntStream.range(0, factors.size())
                    .mapToDouble(place -> width(place) > NARROWEST
                            ? images.stream()
                                    .mapToDouble(image -> image.bend(place))
                                    .sum()
                            : -1)
                    .toArray();
            double most = Arrays.stream(bends).max().orElse(-1);
            // The error of an image may show in no term.
            boolean worthIt = most > 0 || (most == 0 && source.image != null);
            return !worthIt
                    ? null
                    : IntStream.range(0, bends.length)
                            .filter(place -> bends[place] >= MUCH * most)
                            .boxed()
                            .max(Comparator.comparingDouble(this::width))
                            .map(factors::get)
                            .orElseThrow();
        }

        private double width(int place) {
            return box.getOrDefault(factors.get(place), Interval.UNIT).width();
        }

        List<Patch> halves(Factor factor) {
            Interval side = box.getOrDefault(factor, Interval.UNIT);
            List<Patch> halves = new ArrayList<>();
            for (Interval half :
                    List.of(Interval.of(side.lower(), side.midpoint()), Interval.of(side.midpoint(), side.upper()))) {
                Map<Factor, Interval> smaller = new LinkedHashMap<>(box);
                smaller.put(factor, half);
                halves.add(new Patch(source, smaller));
            }
            return halves;
        }

        List<Solid> outer() {
            if (outer == null) {
                outer = images.stream().flatMap(image -> image.outer().stream()).toList();
            }
            return outer;
        }

        /** Returns the cell widened by a share on each side, as far as it surely lies within the factors' ranges. */
        List<AffineCell> widerCells(double share) {
            Map<Factor, Interval> wider = new LinkedHashMap<>(box);
            wider.replaceAll((factor, side) ->
                    side.plus(Interval.around(0, share * side.width())).intersect(SURE));
            return cells(wider);
        }

        List<Solid> inner() {
            if (inner == null) {
                // An image is enclosed only where the leaf's equalities hold, but Brouwer's theorem looks beside them
                // too.
                inner = source.isContinuous && Accuracy.hasWitnesses(source.leaf)
                        ? widerCells(OVERLAP).stream()
                                .flatMap(image -> image.inner(source.image == null).stream())
                                .toList()
                        : List.of();
            }
            return inner;
        }
    }
}
