package org.hpz.reach.internal.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hpz.core.spi.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Covers overlapping polytopes by cells that do not overlap. A box is bisected until one polytope fills it or it is one
 * unit long, and halves that are both full are joined again, so the cells are small only along the boundary. There each is
 * cut along the polytopes' own facets, which makes the loss second order in the unit.
 */
final class Paving {
    private static final int MAX_CUTS = 3;
    private static final int SOURCES = 3;
    private static final int MANY = 32;

    /** A cut must take this share off its cell. */
    private static final double WORTHWHILE = 0.01;

    private static final double ALIKE = 0.97;

    private final double[] units;
    private final Budget budget;
    private final List<Polytope> cells = new ArrayList<>();
    private long work;

    /** Takes the length of a smallest cell in each coordinate. Once the budget has expired, the cells are of no use. */
    Paving(double[] units, Budget budget) {
        this.units = units;
        this.budget = budget;
    }

    List<Polytope> cells() {
        return cells;
    }

    /** Returns about the nanoseconds spent. */
    long work() {
        return work;
    }

    /** Returns the box of some polytopes, of which there must be one. */
    static Polytope hull(List<Polytope> polytopes) {
        Polytope hull = new Polytope(
                polytopes.get(0).lower.clone(), polytopes.get(0).upper.clone());
        for (Polytope polytope : polytopes) {
            for (int i = 0; i < hull.lower.length; i++) {
                hull.lower[i] = polytope.lower[i] < hull.lower[i] ? polytope.lower[i] : hull.lower[i];
                hull.upper[i] = polytope.upper[i] > hull.upper[i] ? polytope.upper[i] : hull.upper[i];
            }
        }
        return hull;
    }

    /** Returns the two halves of a box along its longest coordinate. */
    static List<Polytope> halves(Polytope box, double[] units) {
        int axis = box.longest(units);
        Polytope below = new Polytope(box.lower, box.upper.clone());
        Polytope above = new Polytope(box.lower.clone(), box.upper);
        // Slightly off the middle, so that an exact value, such as a flag's, is not put into both halves.
        below.upper[axis] = Math.max(
                box.lower[axis],
                Math.min(box.upper[axis], 0.4990234375 * box.lower[axis] + 0.5009765625 * box.upper[axis]));
        above.lower[axis] = below.upper[axis];
        return List.of(below, above);
    }

    /** Covers what the polytopes hold of a box. Returns whether that took just one cell, the box itself. */
    boolean cover(List<Polytope> polytopes, Polytope box) {
        List<Polytope> parts = new ArrayList<>(polytopes.size());
        int n = units.length;
        Polytope spare = null;
        for (Polytope polytope : polytopes) {
            Polytope part = spare != null ? spare : new Polytope(new double[n], new double[n]);
            work += 60;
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
        Polytope hull = hull(parts);
        if (parts.size() == 1 && parts.get(0).cuts.size() <= MAX_CUTS) {
            cells.add(parts.get(0));
            return false;
        }
        if (hull.length(hull.longest(units), units) <= 1) {
            cut(hull, parts);
        } else {
            int before = cells.size();
            boolean full = true;
            for (Polytope half : halves(hull, units)) {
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

    private static boolean isSameBox(Polytope a, Polytope b) {
        return Arrays.equals(a.lower, b.lower) && Arrays.equals(a.upper, b.upper);
    }

    private record Source(Polytope part, double shortfall) {}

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
    private void cut(Polytope cell, List<Polytope> parts) {
        List<Source> sources = new ArrayList<>(parts.size());
        for (Polytope part : parts) {
            sources.add(new Source(part, shortfall(cell, part)));
        }
        sources.sort(Comparator.comparingDouble(Source::shortfall));
        List<Offer> offers = new ArrayList<>();
        int asked = 0;
        for (int i = 0; i < sources.size() && asked < SOURCES; i++) {
            asked += sources.get(i).part.cuts.isEmpty() ? 0 : 1;
            for (Polytope.Cut facet : sources.get(i).part.cuts) {
                Offer offer = offer(cell, facet.normal, sources);
                if (offer != null) {
                    offers.add(offer);
                }
            }
        }
        offers.sort(Comparator.comparingDouble(offer -> -offer.depth));
        for (Offer offer : offers) {
            boolean fresh = cell.cuts.size() < MAX_CUTS;
            for (Polytope.Cut taken : cell.cuts) {
                fresh &= cosine(cell, taken.normal, offer.normal) < ALIKE;
            }
            if (fresh) {
                cell.cut(offer.normal, offer.offset);
            }
        }
    }

    /** Returns the largest share of a cell that one side or facet of a part cuts off. */
    private static double shortfall(Polytope cell, Polytope part) {
        double most = 0;
        for (int i = 0; i < cell.lower.length; i++) {
            double length = cell.upper[i] - cell.lower[i];
            most = length > 0 ? Math.max(most, 1 - (part.upper[i] - part.lower[i]) / length) : most;
        }
        for (Polytope.Cut cut : part.cuts) {
            most = Math.max(most, (cell.most(cut.normal) - cut.offset) / (cell.span(cut.normal) + Double.MIN_NORMAL));
        }
        return most;
    }

    private @Nullable Offer offer(Polytope cell, double[] normal, List<Source> sources) {
        double most = cell.most(normal);
        double span = cell.span(normal);
        double offset = Double.NEGATIVE_INFINITY;
        for (Source source : sources) {
            work += 30;
            offset = Math.max(offset, source.part.support(normal, offset));
            if (!(offset < most - WORTHWHILE * span)) {
                return null;
            }
        }
        return new Offer(normal, offset, (most - offset) / span);
    }

    private static double cosine(Polytope cell, double[] a, double[] b) {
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
