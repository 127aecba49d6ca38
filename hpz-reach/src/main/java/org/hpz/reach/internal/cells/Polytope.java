package org.hpz.reach.internal.cells;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.leaf.Merger;

/**
 * A box cut by halfspaces. Each halfspace is moved outward once by more than any rounding that the methods here commit
 * inside the box, so they can work in plain floating point.
 */
final class Polytope {
    /** Per coordinate, far more than the few roundings of one term of a dot product. */
    private static final double SLOP = 2e-15;

    final double[] lower;
    final double[] upper;
    final List<Cut> cuts = new ArrayList<>(4);

    /** The points x with normal . x at most the offset. */
    static final class Cut {
        final double[] normal;
        final double offset;

        Cut(double[] normal, double offset) {
            this.normal = normal;
            this.offset = offset;
        }
    }

    /** Takes over the arrays. */
    Polytope(double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
    }

    /** Adds a halfspace that holds the set exactly. */
    void cut(double[] normal, double offset) {
        cuts.add(new Cut(normal, offset + slop(size(normal) + Math.abs(offset))));
    }

    private double size(double[] normal) {
        double size = 0;
        for (int i = 0; i < normal.length; i++) {
            size += Math.abs(normal[i]) * Math.max(Math.abs(lower[i]), Math.abs(upper[i]));
        }
        return size;
    }

    private double slop(double size) {
        return SLOP * (lower.length + 2) * size + Double.MIN_NORMAL;
    }

    /** Returns about the most of normal . x on the box. */
    double most(double[] normal) {
        double sum = 0;
        for (int i = 0; i < normal.length; i++) {
            sum += normal[i] * (normal[i] > 0 ? upper[i] : lower[i]);
        }
        return sum;
    }

    /** Returns about how much normal . x varies on the box. */
    double span(double[] normal) {
        double sum = 0;
        for (int i = 0; i < normal.length; i++) {
            sum += Math.abs(normal[i]) * (upper[i] - lower[i]);
        }
        return sum;
    }

    /**
     * Sets this polytope to one that holds the part of another within a box, with only the cuts that still cut. Returns
     * false if there is no such part.
     */
    boolean setToPartOf(Polytope other, double[] from, double[] to) {
        for (int i = 0; i < lower.length; i++) {
            lower[i] = from[i] > other.lower[i] ? from[i] : other.lower[i];
            upper[i] = to[i] < other.upper[i] ? to[i] : other.upper[i];
            if (lower[i] > upper[i]) {
                return false;
            }
        }
        cuts.clear();
        for (int j = 0; j < other.cuts.size(); j++) {
            Cut cut = other.cuts.get(j);
            double beyond = most(cut.normal) - cut.offset;
            if (beyond > 0) {
                double room = span(cut.normal) - beyond;
                if (room < 0) {
                    return false;
                }
                contract(cut.normal, room);
                cuts.add(cut);
            }
        }
        return true;
    }

    private void contract(double[] normal, double room) {
        for (int i = 0; i < normal.length; i++) {
            if (Math.abs(normal[i]) * (upper[i] - lower[i]) > room) {
                if (normal[i] > 0) {
                    upper[i] = Math.min(upper[i], lower[i] + room / normal[i]);
                } else {
                    lower[i] = Math.max(lower[i], upper[i] + room / normal[i]);
                }
            }
        }
    }

    /** Returns an upper bound of direction . x, from the box and each cut alone. It stops once that is low enough. */
    double support(double[] direction, double enough) {
        double size = size(direction);
        double best = most(direction) + slop(size);
        for (int j = 0; j < cuts.size() && best > enough; j++) {
            Cut cut = cuts.get(j);
            for (int pivot = 0; pivot < direction.length; pivot++) {
                double weight = direction[pivot] / cut.normal[pivot];
                if (weight > 0 && weight < Double.POSITIVE_INFINITY) {
                    double sum = weight * cut.offset;
                    for (int i = 0; i < direction.length; i++) {
                        double rest = direction[i] - weight * cut.normal[i];
                        sum += rest * (rest > 0 ? upper[i] : lower[i]);
                    }
                    if (sum < best) {
                        double bound = sum + slop(size + weight * (size(cut.normal) + Math.abs(cut.offset)));
                        best = bound < best ? bound : best;
                    }
                }
            }
        }
        return best;
    }

    /** Returns the part within a box, if there is one. */
    List<Polytope> within(double[] from, double[] to) {
        Polytope part = new Polytope(new double[lower.length], new double[lower.length]);
        return part.setToPartOf(this, from, to) ? List.of(part) : List.of();
    }

    /** Returns the coordinate along which the box is longest, measured in units. */
    int longest(double[] units) {
        int longest = 0;
        for (int i = 1; i < units.length; i++) {
            longest = length(i, units) > length(longest, units) ? i : longest;
        }
        return longest;
    }

    double length(int coordinate, double[] units) {
        return (upper[coordinate] - lower[coordinate]) / units[coordinate];
    }

    /** Returns the same set as a linear leaf. */
    Leaf toLeaf() {
        List<Interval> box = new ArrayList<>(lower.length);
        for (int i = 0; i < lower.length; i++) {
            box.add(Interval.of(lower[i], upper[i]));
        }
        Leaf leaf = Merger.ofBox(box, 1);
        if (cuts.isEmpty()) {
            return leaf;
        }
        List<Constraint> constraints = new ArrayList<>(cuts.size());
        for (Cut cut : cuts) {
            constraints.add(new Constraint(
                    along(cut.normal, leaf.values()), Interval.of(Double.NEGATIVE_INFINITY, cut.offset)));
        }
        return new Leaf(new Part(leaf.values(), constraints), leaf.basis(), leaf.origin());
    }

    /** Encloses direction . rows. */
    static Polynomial along(double[] direction, List<Polynomial> rows) {
        List<Interval> weights = new ArrayList<>(direction.length);
        for (double weight : direction) {
            weights.add(Interval.point(weight));
        }
        return Polynomial.affine(Interval.ZERO, weights, rows);
    }
}
