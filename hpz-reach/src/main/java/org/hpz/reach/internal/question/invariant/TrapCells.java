package org.hpz.reach.internal.question.invariant;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.reduction.CutBox;
import org.hpz.core.internal.reduction.Grid;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;

/**
 * The cells of a dyadic {@link Grid} as a trap uses them: a value that a flag, a counter or a reset takes exactly has a flat
 * cell of its own, and a parameter's cells end where its range does.
 */
final class TrapCells {
    /** A footprint that spans more cells along one axis has run away. */
    private static final int MAX_SPAN = 1 << 20;

    /** Beyond this many cells from zero, the planes are no longer all doubles. */
    private static final double FURTHEST = 0x1p50;

    /** Multiples of this are taken for the values of counters and clocks. */
    private static final double TICK = 0x1p-4;

    /** A parameter never moves, so its cells add no error of their own, and may be this many times as long. */
    private static final int PARAMETER_CELLS = 8;

    private final Grid grid;
    private final List<Interval> limits;
    private final LeafAlgebra algebra;
    private final Set<Interval> constants = new HashSet<>();

    /**
     * Lays about so many cells across each side of a box.
     *
     * @param limits what no trajectory leaves, such as the ranges of the parameters
     */
    TrapCells(
            Transition transition, LeafAlgebra algebra, List<Interval> extent, List<Interval> limits, int resolution) {
        this.limits = limits;
        this.algebra = algebra;
        int[] exponents = new int[extent.size()];
        for (int i = 0; i < exponents.length; i++) {
            Interval side = extent.get(i);
            double size = Math.max(side.width(), side.magnitude() > 0 ? 1e-6 * side.magnitude() : 1);
            double count = limits.get(i).isBounded() ? Math.max(1, resolution / PARAMETER_CELLS) : resolution;
            exponents[i] = Math.max(-900, Math.min(900, Math.getExponent(1.5 * size / count)));
        }
        this.grid = Grid.dyadic(exponents);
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
        List<Interval> box = new ArrayList<>();
        int spanned = 0;
        for (int axis = 0; axis < limits.size(); axis++) {
            Interval range = footprint.box().get(axis).intersect(limits.get(axis));
            if (!range.isBounded()) {
                return false;
            }
            double unit = grid.unit(axis);
            if (!isFlat(range) && !(range.width() <= MAX_SPAN * unit && range.magnitude() < FURTHEST * unit)) {
                return false;
            }
            spanned += isFlat(range) || grid.sideAt(axis, range.lower()).contains(range) ? 0 : 1;
            box.add(range);
        }
        // Facets cost more than they save unless the box spans several cells in two directions.
        CutBox polytope = new Footprint(box, spanned > 1 ? footprint.leaf() : null).polytope(algebra);
        return grid.allPieces(polytope, piece -> accept.test(cellAround(piece.box(), box)));
    }

    private boolean isFlat(Interval range) {
        return constants.contains(range) || (range.isPoint() && range.lower() % TICK == 0);
    }

    private List<Interval> cellAround(List<Interval> piece, List<Interval> whole) {
        List<Interval> cell = new ArrayList<>(piece.size());
        for (int axis = 0; axis < piece.size(); axis++) {
            // The hull changes nothing on an exact grid, and makes sure that nothing rests on that.
            Interval side = piece.get(axis);
            cell.add(
                    isFlat(whole.get(axis))
                            ? whole.get(axis)
                            : grid.sideAt(axis, side.lower()).hull(side).intersect(limits.get(axis)));
        }
        return List.copyOf(cell);
    }
}
