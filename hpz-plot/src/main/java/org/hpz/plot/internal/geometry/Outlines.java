package org.hpz.plot.internal.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hpz.core.Basis;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.MultiPolygon;

/** Finds the outline of two coordinates of a set. An instance shares tables between calls, from any thread. */
public final class Outlines {
    /** The arithmetic operations that one picture may spend on refining, which take a few seconds. */
    public static final long BUDGET = 1_500_000_000L;

    private static final int SURVEY_CELLS = 128;
    private static final int SURVEYS = 6;

    /** A side that shrinks to this share of the first guess is a single value. */
    private static final double FLAT = 1e-5;

    /**
     * The outline of a set.
     *
     * @param shape the pieces with their holes; it holds the set, up to a cell
     * @param accurate false if the budget ran out first, so that the shape may be visibly larger than the set
     */
    public record Outline(MultiPolygon shape, boolean accurate) {}

    private final Map<List<?>, Terms> terms = new ConcurrentHashMap<>();
    private final BooleanSupplier cancelled;

    /** Takes the condition that ends every budget. */
    public Outlines(BooleanSupplier cancelled) {
        this.cancelled = cancelled;
    }

    /** Returns the outline of coordinates x and y within the grid, after at most about so many operations. */
    public Outline of(Hpz set, int x, int y, PixelGrid grid, long budget) {
        Raster raster = new Raster(grid);
        Painter painter = new Painter(raster, this::termsOf, cancelled);
        for (Part part : set.parts()) {
            painter.add(part, x, y);
        }
        boolean accurate = painter.finish(budget);
        return new Outline(Contours.of(raster), accurate);
    }

    /** Finds outlines in parallel, each within a share of a budget. Those that need more then get what others left. */
    public static List<Outline> sharing(long budget, int count, BiFunction<Integer, Long, Outline> find) {
        long share = budget / Math.max(1, count);
        List<Outline> first = IntStream.range(0, count)
                .parallel()
                .mapToObj(i -> find.apply(i, share))
                .toList();
        long larger = budget
                / Math.max(
                        1, first.stream().filter(outline -> !outline.accurate).count());
        return IntStream.range(0, count)
                .parallel()
                .mapToObj(i -> first.get(i).accurate || larger < 2 * share ? first.get(i) : find.apply(i, larger))
                .toList();
    }

    /**
     * Returns a box around coordinates x and y that is a few percent too large at most, or JTS's null envelope if the
     * set is empty. Sides without a bound count with their finite end.
     */
    public Envelope extent(Hpz set, int x, int y, long budget) {
        Envelope first = ranges(set, x, y);
        Envelope box = first;
        for (int survey = 0; survey < SURVEYS && !box.isNull(); survey++) {
            Envelope window = new Envelope(box);
            window.expandBy(margin(box.getMinX(), box.getMaxX()), margin(box.getMinY(), box.getMaxY()));
            PixelGrid grid = PixelGrid.of(window, SURVEY_CELLS, SURVEY_CELLS);
            Envelope found = of(set, x, y, grid, budget / SURVEYS).shape().getEnvelopeInternal();
            if (found.isNull()) {
                return found;
            }
            found.expandBy(grid.cellWidth(), grid.cellHeight());
            found = found.intersection(box);
            boolean settled = found.getWidth() >= box.getWidth() / 2 && found.getHeight() >= box.getHeight() / 2;
            box = found;
            if (settled) {
                break;
            }
        }
        if (box.isNull()) {
            return box;
        }
        double halfWidth = box.getWidth() > FLAT * first.getWidth() ? box.getWidth() / 2 : 0;
        double halfHeight = box.getHeight() > FLAT * first.getHeight() ? box.getHeight() / 2 : 0;
        Envelope result = new Envelope(box.centre());
        result.expandBy(halfWidth, halfHeight);
        return result;
    }

    private static double margin(double from, double to) {
        return Math.max((to - from) / SURVEY_CELLS, 1e-12 * Math.max(Math.abs(from), 1e-280));
    }

    /** Returns the box of the parts' ranges, which costs little but knows nothing of their constraints. */
    public static Envelope ranges(Hpz set, int x, int y) {
        Envelope box = new Envelope();
        for (Part part : set.parts()) {
            if (!Painter.isPlainlyEmpty(part)) {
                box.expandToInclude(finite(
                        part.values().get(x).range(), part.values().get(y).range()));
            }
        }
        return box;
    }

    /** Returns the parts of coordinates x and y of a set that is known to lie in a box; without a set, that box. */
    public static List<Part> within(@Nullable Hpz set, int x, int y, Interval across, Interval up) {
        if (set == null) {
            return List.of(new Part(List.of(Polynomial.constant(across), Polynomial.constant(up)), List.of()));
        }
        return set.parts().stream()
                .map(part -> new Part(
                        List.of(
                                part.values().get(x).within(across),
                                part.values().get(y).within(up)),
                        part.constraints()))
                .toList();
    }

    /** Returns the box of two sides, without the ends that are too large to draw. */
    public static Envelope finite(Interval across, Interval up) {
        if (across.isEmpty() || up.isEmpty()) {
            return new Envelope();
        }
        return new Envelope(
                drawable(across.lower(), across.upper()),
                drawable(across.upper(), across.lower()),
                drawable(up.lower(), up.upper()),
                drawable(up.upper(), up.lower()));
    }

    private static double drawable(double end, double otherEnd) {
        return isDrawable(end) ? end : isDrawable(otherEnd) ? otherEnd : 0;
    }

    /** Returns whether a window can hold the value without overflow. */
    public static boolean isDrawable(double value) {
        return Math.abs(value) < 1e300;
    }

    private Terms termsOf(Basis basis) {
        // A complete head is known by its size, which spares reading it for each of thousands of parts.
        boolean complete = basis.order() > 0;
        List<?> key = List.of(basis.headFactorCount(), complete ? basis.order() : head(basis));
        return terms.computeIfAbsent(key, unused -> new Terms(basis.headFactorCount(), head(basis)));
    }

    private static List<Monomial> head(Basis basis) {
        List<Monomial> head = new ArrayList<>(basis.headSize());
        for (int term = 0; term < basis.headSize(); term++) {
            head.add(basis.monomial(term));
        }
        return head;
    }
}
