package org.hpz.core.internal.reduction;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.support.TaylorModels;
import org.jspecify.annotations.Nullable;

/**
 * A box cut by halfspaces. Each halfspace is moved outward once by more than any rounding that the methods here commit
 * inside the box, so they can work in plain floating point.
 */
public final class CutBox {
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
    CutBox(double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
    }

    /** Returns a bounded box without cuts. */
    public static CutBox of(List<Interval> box) {
        CutBox plain = new CutBox(new double[box.size()], new double[box.size()]);
        for (int i = 0; i < box.size(); i++) {
            plain.lower[i] = box.get(i).lower();
            plain.upper[i] = box.get(i).upper();
        }
        return plain;
    }

    /** Returns the box of some polytopes, of which there must be one. */
    static CutBox hull(List<CutBox> polytopes) {
        CutBox hull = new CutBox(
                polytopes.get(0).lower.clone(), polytopes.get(0).upper.clone());
        for (CutBox polytope : polytopes) {
            for (int i = 0; i < hull.lower.length; i++) {
                hull.lower[i] = polytope.lower[i] < hull.lower[i] ? polytope.lower[i] : hull.lower[i];
                hull.upper[i] = polytope.upper[i] > hull.upper[i] ? polytope.upper[i] : hull.upper[i];
            }
        }
        return hull;
    }

    /** Returns the sides of the box. */
    public List<Interval> box() {
        List<Interval> box = new ArrayList<>(lower.length);
        for (int i = 0; i < lower.length; i++) {
            box.add(Interval.of(lower[i], upper[i]));
        }
        return box;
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
    boolean setToPartOf(CutBox other, double[] from, double[] to) {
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

    /** Does the same with pairs of cuts too, which is exact where only two coordinates have a length. */
    double planarSupport(double[] direction, double enough, int x, int y) {
        double best = support(direction, enough);
        for (int j = 1; j < cuts.size() && best > enough; j++) {
            for (int l = 0; l < j; l++) {
                double[] a = cuts.get(j).normal;
                double[] b = cuts.get(l).normal;
                double determinant = a[x] * b[y] - a[y] * b[x];
                double first = (direction[x] * b[y] - direction[y] * b[x]) / determinant;
                double second = (a[x] * direction[y] - a[y] * direction[x]) / determinant;
                if (first > 0 && second > 0) {
                    double sum = first * cuts.get(j).offset + second * cuts.get(l).offset;
                    for (int i = 0; i < direction.length; i++) {
                        double rest = direction[i] - first * a[i] - second * b[i];
                        sum += rest * (rest > 0 ? upper[i] : lower[i]);
                    }
                    double bound = sum
                            + slop(size(direction)
                                    + first * (size(a) + Math.abs(cuts.get(j).offset))
                                    + second * (size(b) + Math.abs(cuts.get(l).offset)));
                    best = bound < best && Double.isFinite(bound) ? bound : best;
                }
            }
        }
        return best;
    }

    /** Returns the part within another's box, or null if there is none. */
    public @Nullable CutBox within(CutBox box) {
        CutBox part = new CutBox(new double[lower.length], new double[lower.length]);
        return part.setToPartOf(this, box.lower, box.upper) ? part : null;
    }

    /** Returns the box, without the cuts, on either side of a value along an axis. */
    List<CutBox> halves(int axis, double at) {
        CutBox below = new CutBox(lower, upper.clone());
        CutBox above = new CutBox(lower.clone(), upper);
        below.upper[axis] = at;
        above.lower[axis] = at;
        return List.of(below, above);
    }

    /** Returns the same set as a linear part with a complete head. */
    Part toPart() {
        List<Polynomial> values = TaylorModels.ofBox(box(), 1);
        List<Constraint> constraints = new ArrayList<>(cuts.size());
        for (Cut cut : cuts) {
            constraints.add(
                    new Constraint(along(cut.normal, values), Interval.of(Double.NEGATIVE_INFINITY, cut.offset)));
        }
        return new Part(values, constraints);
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
