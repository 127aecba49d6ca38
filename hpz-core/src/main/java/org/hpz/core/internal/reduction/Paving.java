package org.hpz.core.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hpz.core.spi.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Covers overlapping polytopes by cells that do not overlap. A box is bisected until one polytope fills it or it lies in
 * one cell of the grid, and halves that are both full are joined again, so the cells are small only along the boundary. There each is
 * cut along the polytopes' own facets, which makes the loss second order in the unit. In the plane it is cut to the polytopes'
 * convex hull instead, and bisected further where they leave much of that empty.
 */
final class Paving {
    /** Each cut of a cell is a row of every LP about its image. */
    private static final int MAX_CUTS = 3;

    /** The polytopes whose facets are tried on a cell. Those that fill it less seldom give a cut that all allow. */
    private static final int SOURCES = 3;

    /** With fewer polytopes than this, a box is done too soon to look at the clock. */
    private static final int MANY = 32;

    /** A cut must take this share off its cell. */
    private static final double WORTHWHILE = 0.01;

    /** The cosine from which on two cuts are too alike to keep both. */
    private static final double ALIKE = 0.97;

    /**
     * A planar cell may fill in this share of a unit, over the resolution. Smooth parts of a boundary lose about that anyway, so only
     * notches and sharp bends get smaller cells.
     */
    private static final double OVERHANG = 0.06;

    /** Up to this resolution a grid is a quick first look, and has no such cells. From there on they end at ever smaller shares of a unit. */
    private static final double COARSE = 8;

    /** They end at this share at the latest, since a corner never fits. */
    private static final double SMALLEST = 0.03;

    /** A planar cell is cut where that takes this share of what it may fill in. */
    private static final double SHALLOWEST = 0.1;

    private final Grid grid;
    private final double overhang;
    private final double smallest;
    private final Budget budget;
    private final List<CutBox> cells = new ArrayList<>();

    private Paving(Grid grid, int resolution, Budget budget) {
        this.grid = grid;
        this.overhang = OVERHANG / resolution;
        this.smallest = Math.max(SMALLEST, 1.01 * (COARSE / resolution) * (COARSE / resolution));
        this.budget = budget;
    }

    /** Covers what the polytopes hold of a box. Once the budget has expired, the cells are of no use. */
    static List<CutBox> of(List<CutBox> polytopes, CutBox box, Grid grid, int resolution, Budget budget) {
        Paving paving = new Paving(grid, resolution, budget);
        paving.cover(polytopes, box);
        return paving.cells;
    }

    /** Covers what the polytopes hold of a box. Returns whether that took just one cell, the box itself. */
    private boolean cover(List<CutBox> polytopes, CutBox box) {
        List<CutBox> parts = new ArrayList<>(polytopes.size());
        int n = box.lower.length;
        CutBox spare = null;
        for (CutBox polytope : polytopes) {
            CutBox part = spare != null ? spare : new CutBox(new double[n], new double[n]);

            spare = part;
            if (part.setToPartOf(polytope, box.lower, box.upper)) {
                if (part.cuts.isEmpty() && isSameBox(part, box)) {
                    cells.add(part);
                    return true;
                }
                parts.add(part);
                spare = null;
            }
        }
        if (parts.isEmpty() || (parts.size() > MANY && budget.isExpired())) {
            return false;
        }
        if (parts.size() == 1 && parts.get(0).cuts.size() <= MAX_CUTS) {
            cells.add(parts.get(0));
            return false;
        }
        CutBox hull = CutBox.hull(parts);
        List<CutBox> halves = grid.halves(hull);
        if (halves.isEmpty()) {
            halves = fit(hull, parts);
        }
        if (!halves.isEmpty()) {
            hull.cuts.clear();
            int before = cells.size();
            boolean full = true;
            for (CutBox half : halves) {
                full &= cover(parts, half);
            }
            if (!full) {
                return false;
            }
            cells.subList(before, cells.size()).clear();
        }
        cells.add(hull);
        return hull.cuts.isEmpty() && isSameBox(hull, box);
    }

    /** Cuts a box that lies in one cell of the grid. Returns its halves if it still fills in too much, and else none. */
    private List<CutBox> fit(CutBox cell, List<CutBox> parts) {
        PlanarCell planar = PlanarCell.of(cell, parts, grid);
        if (planar == null) {
            cut(cell, parts);
            return List.of();
        }
        planar.cut(SHALLOWEST * overhang);
        int longest = 0;
        double most = 0;
        for (int i = 0; i < cell.lower.length; i++) {
            double length = (cell.upper[i] - cell.lower[i]) / grid.unit(i);
            longest = length > most ? i : longest;
            most = Math.max(most, length);
        }
        return most > smallest && planar.overhangs(overhang)
                ? cell.halves(longest, 0.5 * cell.lower[longest] + 0.5 * cell.upper[longest])
                : List.of();
    }

    private static boolean isSameBox(CutBox a, CutBox b) {
        return Arrays.equals(a.lower, b.lower) && Arrays.equals(a.upper, b.upper);
    }

    private record Source(CutBox part, double shortfall) {}

    private static final class Offer {
        final double[] normal;
        final double offset;
        final double depth;

        Offer(double[] normal, double offset, double depth) {
            this.normal = normal;
            this.offset = offset;
            this.depth = depth;
        }
    }

    /** Cuts a cell along those facets of the parts that fill it best which all parts allow. */
    private static void cut(CutBox cell, List<CutBox> parts) {
        List<Source> sources = new ArrayList<>(parts.size());
        for (CutBox part : parts) {
            sources.add(new Source(part, shortfall(cell, part)));
        }
        sources.sort(Comparator.comparingDouble(Source::shortfall));
        List<Offer> offers = new ArrayList<>();
        int asked = 0;
        for (int i = 0; i < sources.size() && asked < SOURCES; i++) {
            asked += sources.get(i).part.cuts.isEmpty() ? 0 : 1;
            for (CutBox.Cut facet : sources.get(i).part.cuts) {
                Offer offer = offer(cell, facet.normal, sources);
                if (offer != null) {
                    offers.add(offer);
                }
            }
        }
        offers.sort(Comparator.comparingDouble(offer -> -offer.depth));
        for (Offer offer : offers) {
            boolean fresh = cell.cuts.size() < MAX_CUTS;
            for (CutBox.Cut taken : cell.cuts) {
                fresh &= cosine(cell, taken.normal, offer.normal) < ALIKE;
            }
            if (fresh) {
                cell.cut(offer.normal, offer.offset);
            }
        }
    }

    /** Returns the largest share of a cell that one side or facet of a part cuts off. */
    private static double shortfall(CutBox cell, CutBox part) {
        double most = 0;
        for (int i = 0; i < cell.lower.length; i++) {
            double length = cell.upper[i] - cell.lower[i];
            most = length > 0 ? Math.max(most, 1 - (part.upper[i] - part.lower[i]) / length) : most;
        }
        for (CutBox.Cut cut : part.cuts) {
            most = Math.max(most, (cell.most(cut.normal) - cut.offset) / (cell.span(cut.normal) + Double.MIN_NORMAL));
        }
        return most;
    }

    private static @Nullable Offer offer(CutBox cell, double[] normal, List<Source> sources) {
        double most = cell.most(normal);
        double span = cell.span(normal);
        double offset = Double.NEGATIVE_INFINITY;
        for (Source source : sources) {

            offset = Math.max(offset, source.part.support(normal, offset));
            if (!(offset < most - WORTHWHILE * span)) {
                return null;
            }
        }
        return new Offer(normal, offset, (most - offset) / span);
    }

    private static double cosine(CutBox cell, double[] a, double[] b) {
        double both = 0;
        double first = 0;
        double second = 0;
        for (int i = 0; i < a.length; i++) {
            double length = cell.upper[i] - cell.lower[i];
            both += a[i] * length * b[i] * length;
            first += a[i] * length * a[i] * length;
            second += b[i] * length * b[i] * length;
        }
        return both / Math.sqrt(first * second);
    }
}
