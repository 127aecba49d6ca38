package org.hpz.core.internal.reduction;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.hpz.core.Interval;

/** Planes at even distances along each axis, which divide space into cells. */
public final class Grid {
    /** The part of a cell by which the planes lie beside a box's sides, so that none falls on a flag's exact value. */
    private static final double OFFSET = 0x1p-10 / Math.PI;

    /** Cells are not made smaller than this share of a coordinate's size, which is about what rounding blurs. */
    private static final double LEAST_UNIT = 1e-11;

    private static final double TINY = 1e-100;

    private final double[] origin;
    private final double[] units;

    private Grid(double[] origin, double[] units) {
        this.origin = origin;
        this.units = units;
    }

    /** Returns the grid with about so many cells along each side of a box. */
    public static Grid over(CutBox box, int resolution) {
        double[] origin = new double[box.lower.length];
        double[] units = new double[origin.length];
        for (int i = 0; i < units.length; i++) {
            units[i] = Math.max(
                    (box.upper[i] - box.lower[i]) / (resolution - 3 * OFFSET), blur(box.lower[i], box.upper[i]));
            origin[i] = box.lower[i] - OFFSET * units[i];
        }
        return new Grid(origin, units);
    }

    /** Returns the grid whose planes are the multiples of a power of two for each axis. All arithmetic on it is exact. */
    public static Grid dyadic(int[] exponents) {
        double[] units = new double[exponents.length];
        Arrays.setAll(units, i -> Math.scalb(1.0, exponents[i]));
        return new Grid(new double[units.length], units);
    }

    /** Returns the length below which a side is rounding alone. */
    static double blur(double lower, double upper) {
        return LEAST_UNIT * Math.max(Math.abs(lower), Math.abs(upper)) + TINY;
    }

    /** Returns whether a side is longer than rounding alone makes it. */
    public static boolean hasLength(Interval side) {
        return side.upper() - side.lower() > blur(side.lower(), side.upper());
    }

    /** Returns the length of a cell along an axis. */
    public double unit(int axis) {
        return units[axis];
    }

    /** Returns the side of the cell that begins at a value, or below it. */
    public Interval sideAt(int axis, double value) {
        double index = Math.floor((value - origin[axis]) / units[axis]);
        index -= plane(axis, index) > value ? 1 : 0;
        return Interval.of(plane(axis, index), plane(axis, index + 1));
    }

    private double plane(int axis, double index) {
        return origin[axis] + index * units[axis];
    }

    /** Returns the two halves of a box, divided at a plane near the middle of its longest side; none if no plane cuts it. */
    List<CutBox> halves(CutBox box) {
        int longest = -1;
        double most = 0;
        double at = 0;
        for (int axis = 0; axis < units.length; axis++) {
            double lower = box.lower[axis];
            double upper = box.upper[axis];
            double plane = plane(axis, Math.rint((0.5 * lower + 0.5 * upper - origin[axis]) / units[axis]));
            double length = (upper - lower) / units[axis];
            if (lower < plane && plane < upper && length >= most) {
                longest = axis;
                most = length;
                at = plane;
            }
        }
        return longest < 0 ? List.of() : box.halves(longest, at);
    }

    /**
     * Offers the pieces into which the planes divide a polytope, until one is refused. Each lies in one cell, unless the
     * grid is finer than the doubles there. Returns whether all were accepted.
     */
    public boolean allPieces(CutBox polytope, Predicate<CutBox> accept) {
        List<CutBox> halves = halves(polytope);
        for (CutBox half : halves) {
            CutBox piece = polytope.within(half);
            if (piece != null && !allPieces(piece, accept)) {
                return false;
            }
        }
        return !halves.isEmpty() || accept.test(polytope);
    }
}
