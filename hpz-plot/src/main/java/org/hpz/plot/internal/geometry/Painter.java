package org.hpz.plot.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.hpz.core.Basis;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.jspecify.annotations.Nullable;

/**
 * Paints the cells that two coordinates of some parts touch. It splits boxes of factors, the least accurate first,
 * until each is nearly linear or could only cover what is painted already. So the work goes into the outline, not into
 * the inside, and hidden factors cost little.
 */
final class Painter {
    /** A patch is painted once it is this accurate, in cells. */
    private static final double TOLERANCE = 0.5;

    private static final int MAX_CONTRACTIONS = 6;

    /** The work that a patch costs whatever its size. */
    private static final int OVERHEAD = 3000;

    private final Raster raster;
    private final Function<Basis, Terms> termsOf;
    private final BooleanSupplier cancelled;
    private final PriorityQueue<Patch> open = new PriorityQueue<>(Comparator.comparingDouble(patch -> -patch.excess));

    /** Many choices of binary factors can lead to one and the same leaf. */
    private final Map<PlanarPart, Set<Long>> seen = new HashMap<>();

    private long work;
    private int dives;
    private boolean coarse;

    Painter(Raster raster, Function<Basis, Terms> termsOf, BooleanSupplier cancelled) {
        this.cancelled = cancelled;
        this.raster = raster;
        this.termsOf = termsOf;
    }

    /** Adds a part, and paints what is sure of it. */
    void add(Part part, int x, int y) {
        Interval across = part.values().get(x).range();
        Interval up = part.values().get(y).range();
        Convex frame = raster.grid().cells(across.lower(), across.upper(), up.lower(), up.upper());
        if (raster.covers(frame) || isPlainlyEmpty(part)) {
            return;
        }
        if (part.constraints().isEmpty() && frame.envelope().maxExtent() < 2 * TOLERANCE) {
            raster.paint(frame);
            return;
        }
        if (cancelled.getAsBoolean()) {
            raster.paint(frame);
            coarse = true;
            return;
        }
        PlanarPart source = new PlanarPart(part, x, y, raster.grid(), frame, termsOf);
        coarse |= source.coarse;
        double[] radius = new double[source.factors()];
        Arrays.fill(radius, 1);
        Patch patch = examine(new LocalExpansion(source, new double[radius.length], radius));
        if (patch != null) {
            open.add(patch);
        }
    }

    static boolean isPlainlyEmpty(Part part) {
        return part.values().stream().anyMatch(row -> row.range().isEmpty())
                || part.constraints().stream()
                        .anyMatch(c -> c.bounds().intersect(c.row().range()).isEmpty());
    }

    /**
     * Refines for about so many arithmetic operations at most, and paints the outer polygons of whatever is left.
     *
     * @return whether the paint is true to the cell; otherwise it covers more
     */
    boolean finish(long budget) {
        long limit = work + budget;
        while (!open.isEmpty() && isWithin(limit)) {
            Patch patch = open.remove();
            while (patch != null && isWithin(limit)) {
                patch = raster.covers(patch.outer) ? null : split(patch);
            }
            if (patch != null) {
                open.add(patch);
            }
        }
        List<Patch> left = new ArrayList<>(open);
        left.removeIf(patch -> raster.covers(patch.outer));
        for (Patch patch : left) {
            coarse |= patch.excess > 4 * TOLERANCE;
            raster.paint(patch.outer);
        }
        return !coarse;
    }

    private boolean isWithin(long limit) {
        return work < limit && !cancelled.getAsBoolean();
    }

    /** Splits a patch. Where nothing can be painted before the very end, it returns a half to follow at once. */
    private @Nullable Patch split(Patch patch) {
        Patch next = null;
        // Varies the side that is followed, so that the paint spreads.
        int first = (Integer.bitCount(++dives * 0x9E3779B9) & 1) * 2 - 1;
        for (int side : new int[] {first, -first}) {
            LocalExpansion expansion = patch.half(side);
            Patch half = patch.source.isBinary(patch.culprit) && isRepeat(expansion) ? null : examine(expansion);
            if (half != null && next == null && !half.inhabited) {
                next = half;
            } else if (half != null) {
                open.add(half);
            }
        }
        return next;
    }

    private boolean isRepeat(LocalExpansion expansion) {
        work += expansion.work;
        return !seen.computeIfAbsent(expansion.source, source -> new HashSet<>())
                .add(expansion.fingerprint());
    }

    /** Paints what is sure of a box, and returns its patch if that needs more work. */
    private @Nullable Patch examine(LocalExpansion start) {
        LocalExpansion expansion = start;
        work += OVERHEAD + expansion.work;
        for (int round = 0; round < MAX_CONTRACTIONS && !expansion.active.isEmpty() && !expansion.isEmpty(); round++) {
            LocalExpansion smaller = expansion.contracted();
            if (smaller == expansion) {
                break;
            }
            expansion = smaller;
            work += expansion.work;
        }
        if (expansion.isEmpty()) {
            return null;
        }
        Patch patch = new Patch(expansion, TOLERANCE);
        work += patch.work;
        if (!(patch.excess > TOLERANCE)) {
            raster.paint(patch.outer);
            return null;
        }
        raster.paint(patch.inner);
        return raster.covers(patch.outer) ? null : patch;
    }
}
