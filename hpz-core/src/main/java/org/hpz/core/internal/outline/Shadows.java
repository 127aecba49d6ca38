package org.hpz.core.internal.outline;

import java.util.BitSet;
import java.util.List;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;

/**
 * Estimates how much of a box a set fills, to tell which of two covers is the closer. It counts the cells of the set's shadows on
 * the planes of neighbouring axes, since in many dimensions every volume is next to nothing.
 */
public final class Shadows {
    /** The cells along each side of a plane, and the polytopes that stand for the set: enough to see a few percent. */
    private static final int CELLS = 48;

    private static final int POLYTOPES = 48;

    /** The normals of a plane: the four sides, and four diagonals. */
    private static final int SIDES = 4;

    private Shadows() {}

    /** Returns the cells that the set meets. Counts compare only within one bounded box. */
    public static int of(Hpz set, List<Interval> box) {
        Frame frame = new Frame(box);
        int axes = frame.axes();
        if (axes == 0) {
            return 0;
        }
        int planes = axes > 2 ? axes : 1;
        List<double[]> normals = Normals.ofSides(axes);
        for (int plane = 0; plane < planes && axes > 1; plane++) {
            normals.addAll(Normals.diagonals(axes, plane, (plane + 1) % axes, 1));
        }
        List<Group> groups = Group.of(Fragment.of(set.parts(), frame, POLYTOPES), axes, POLYTOPES);
        BitSet met = new BitSet();
        for (double[] limits : Outline.limits(groups, normals)) {
            for (int plane = 0; plane < planes; plane++) {
                mark(plane, axes, normals, limits, met);
            }
        }
        return met.cardinality();
    }

    /** Marks the cells of a plane that meet each of a polytope's facets there. */
    private static void mark(int plane, int axes, List<double[]> normals, double[] limits, BitSet met) {
        int other = (plane + 1) % axes;
        int lastRow = cell(limits[2 * other + 1] / normals.get(2 * other + 1)[other]);
        int lastColumn = cell(limits[2 * plane + 1] / normals.get(2 * plane + 1)[plane]);
        for (int row = cell(limits[2 * other] / normals.get(2 * other)[other]); row <= lastRow; row++) {
            for (int column = cell(limits[2 * plane] / normals.get(2 * plane)[plane]); column <= lastColumn; column++) {
                boolean meets = true;
                for (int d = 0; d < SIDES && axes > 1 && meets; d++) {
                    int facet = 2 * axes + SIDES * plane + d;
                    meets = least(normals.get(facet)[plane], column) + least(normals.get(facet)[other], row)
                            <= limits[facet];
                }
                if (meets) {
                    met.set((plane * CELLS + row) * CELLS + column);
                }
            }
        }
    }

    private static int cell(double factor) {
        return Math.max(0, Math.min(CELLS - 1, (int) ((factor + 1) * CELLS / 2)));
    }

    /** Returns the least of a weight times a factor within a cell. */
    private static double least(double weight, int cell) {
        return weight * (2.0 * (weight > 0 ? cell : cell + 1) / CELLS - 1);
    }
}
