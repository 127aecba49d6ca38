package org.hpz.reach.internal.questions;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.program.Node;
import org.hpz.reach.internal.model.Transition;

/**
 * Cells whose sides are powers of two, so that all arithmetic on them is exact. A value that a flag, a counter or a reset
 * takes exactly has a flat cell of its own.
 */
final class Grid {
    private static final int MAX_SPAN = 1 << 20;

    /** Multiples of this are taken for the values of counters and clocks. */
    private static final double TICK = 0x1p-4;

    private final double[] widths;
    private final List<Interval> limits;
    private final Set<Interval> constants = new HashSet<>();

    /**
     * Lays about so many cells across each side of a box.
     *
     * @param limits what no trajectory leaves, such as the ranges of the parameters
     */
    Grid(Transition transition, List<Interval> extent, List<Interval> limits, int resolution) {
        this.limits = limits;
        this.widths = new double[extent.size()];
        for (int i = 0; i < widths.length; i++) {
            Interval side = extent.get(i);
            double size = Math.max(side.width(), side.magnitude() > 0 ? 1e-6 * side.magnitude() : 1);
            // A parameter never moves, so its cells add no error of their own.
            double count = limits.get(i).isBounded() ? Math.max(1, resolution / 8) : resolution;
            widths[i] = Math.scalb(1.0, Math.max(-900, Math.getExponent(1.5 * size / count)));
        }
        for (Node node : transition.program().nodes()) {
            if (node.op() == Node.Op.AFFINE && node.arity() == 0) {
                constants.add(node.offset().enclosure());
            }
        }
        for (Part part : transition.model().initialSet().parts()) {
            part.values().stream().map(Polynomial::range).filter(Boxes::isThin).forEach(constants::add);
        }
    }

    /** Offers cells that cover a footprint, until one is refused. Returns whether it is covered by accepted cells. */
    boolean cover(Footprint footprint, Predicate<List<Interval>> accept) {
        List<List<Interval>> sides = new ArrayList<>();
        List<List<Footprint.Band>> bands = new ArrayList<>();
        for (int axis = 0; axis < widths.length; axis++) {
            sides.add(sides(axis, footprint.box().get(axis)));
            if (sides.get(axis).isEmpty()) {
                return false;
            }
            bands.add(new ArrayList<>());
            for (int other = 0; other < axis; other++) {
                if (sides.get(axis).size() > 1 && sides.get(other).size() > 1) {
                    bands.get(axis).add(footprint.band(other, axis));
                }
            }
        }
        return cover(sides, bands, new ArrayList<>(), accept);
    }

    private static boolean cover(
            List<List<Interval>> sides,
            List<List<Footprint.Band>> bands,
            List<Interval> cell,
            Predicate<List<Interval>> accept) {
        int axis = cell.size();
        if (axis == sides.size()) {
            return accept.test(List.copyOf(cell));
        }
        for (Interval side : sides.get(axis)) {
            cell.add(side);
            if (bands.get(axis).stream().allMatch(band -> band.meets(cell)) && !cover(sides, bands, cell, accept)) {
                return false;
            }
            cell.remove(axis);
        }
        return true;
    }

    /** Returns the sides that cover a range, or none if it is too large. */
    private List<Interval> sides(int axis, Interval values) {
        Interval range = values.intersect(limits.get(axis));
        if (constants.contains(range) || (range.isPoint() && range.lower() % TICK == 0)) {
            return List.of(range);
        }
        double width = widths[axis];
        // The quotient is exact unless it underflows, and the interval covers that too.
        Interval steps = range.dividedBy(Interval.point(width));
        double first = Math.floor(steps.lower());
        double end = Math.max(first + 1, Math.ceil(steps.upper()));
        List<Interval> sides = new ArrayList<>();
        if (steps.magnitude() < 0x1p50 && end - first <= MAX_SPAN && range.magnitude() < 1e300) {
            for (double index = first; index < end; index++) {
                sides.add(Interval.of(index * width, (index + 1) * width).intersect(limits.get(axis)));
            }
        }
        return sides;
    }
}
