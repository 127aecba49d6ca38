package org.hpz.reach.internal.leaf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rounding;
import org.jspecify.annotations.Nullable;

/**
 * Shrinks the box of a leaf's head to what its constraints allow, and stretches it back to [-1, 1]. Without that a
 * sliver would still be expanded over the whole box, and would carry the whole box's error.
 */
public final class Contraction {
    /** A factor is rescaled only if it shrinks to less than this share. */
    private static final double WORTHWHILE = 0.9;

    /** Another round follows if some factor has shrunk to less than this share. */
    private static final double DRASTIC = 0.5;

    private static final int MAX_ROUNDS = 4;
    private static final int MAX_FACTORS = 16;

    /** From this many constraints on, each is tested against the others. */
    private static final int CROWDED = 5;

    private Contraction() {}

    /** Returns the same points on the smallest box that is easily found, or null if there are none. */
    public static @Nullable Leaf of(Leaf given) {
        Leaf leaf = given;
        int variables = leaf.basis().headFactorCount();
        for (int round = 0;
                round < MAX_ROUNDS
                        && variables <= MAX_FACTORS
                        && !leaf.constraints().isEmpty();
                round++) {
            Interval[] box = new Interval[variables];
            double least = 1;
            for (int v = 0; v < variables; v++) {
                double[] unit = new double[v + 2];
                unit[v + 1] = 1;
                Polynomial factor = Polynomial.of(leaf.basis(), unit, 0, Interval.UNIT);
                box[v] = leaf.bounder().range(factor, Double.POSITIVE_INFINITY);
                if (box[v].isEmpty()) {
                    return null;
                }
                least = Math.min(least, box[v].radius());
            }
            if (least < WORTHWHILE) {
                leaf = withoutIdle(restricted(leaf, Arrays.asList(box)));
            }
            if (least >= DRASTIC) {
                break;
            }
        }
        for (Polynomial row : leaf.part().rows()) {
            if (row.range().isEmpty()) {
                return null;
            }
        }
        return leaf.constraints().size() < CROWDED ? leaf : withoutImplied(leaf);
    }

    /** Returns the leaf on a box of its head's factors, each of which is stretched back to [-1, 1]. */
    public static Leaf restricted(Leaf leaf, List<Interval> box) {
        HeadTable table = HeadTable.of(leaf.basis());
        double[] shift = new double[table.variables];
        double[] scale = new double[table.variables];
        int changed = 0;
        for (int v = 0; v < shift.length; v++) {
            shift[v] = box.get(v).midpoint();
            scale[v] = box.get(v).radius();
            changed += scale[v] == 1 && shift[v] == 0 ? 0 : 1;
        }
        if (changed == 0) {
            return leaf;
        }
        List<Polynomial> rows = new ArrayList<>();
        for (Polynomial row : leaf.part().rows()) {
            if (row.spread() == 0) {
                rows.add(row);
                continue;
            }
            double[] moved = row.coefficients();
            for (int v = 0; v < shift.length; v++) {
                if (scale[v] != 1 || shift[v] != 0) {
                    table.substitute(moved, v, shift[v], scale[v]);
                }
            }
            double rounding = Rounding.sumError(Math.abs(row.coefficient(0)) + row.spread(), changed * table.depth());
            rows.add(Polynomial.of(leaf.basis(), moved, Rounding.addUp(row.error(), rounding), row.range()));
        }
        return new Leaf(leaf.part().withRows(rows), leaf.basis(), leaf.origin().within(shift, scale));
    }

    /** Drops the constraints that all factors meet. */
    public static Leaf withoutIdle(Leaf leaf) {
        List<Constraint> kept = new ArrayList<>();
        for (Constraint constraint : leaf.constraints()) {
            if (!isIdle(
                    constraint,
                    Interval.around(
                            constraint.row().coefficient(0), constraint.row().spread()))) {
                kept.add(constraint);
            }
        }
        return kept.size() == leaf.constraints().size() ? leaf : with(leaf, kept);
    }

    /** Returns whether a constraint cuts nothing off, given the values of its polynomial. Dropping one is always sound. */
    private static boolean isIdle(Constraint constraint, Interval values) {
        double slack = constraint.row().error() + 1e-9 * constraint.row().spread();
        return values.lower() + slack >= constraint.bounds().lower()
                && values.upper() - slack <= constraint.bounds().upper();
    }

    /** Drops the constraints that the others imply, the oldest first. */
    private static Leaf withoutImplied(Leaf leaf) {
        List<Constraint> kept = new ArrayList<>(leaf.constraints());
        for (int i = 0; i < kept.size() - 1; i++) {
            Constraint constraint = kept.remove(i);
            RangeBounder others = new RangeBounder(leaf.basis(), kept);
            Polynomial row = Polynomial.of(leaf.basis(), constraint.row().coefficients(), 0);
            double upper = constraint.bounds().upper();
            double lower = constraint.bounds().lower();
            double precision = Double.POSITIVE_INFINITY;
            boolean implied = (Double.isInfinite(upper)
                            || others.maximize(row, 1, upper, precision).bound() <= upper)
                    && (Double.isInfinite(lower)
                            || others.maximize(row, -1, -lower, precision).bound() <= -lower);
            if (implied) {
                i--;
            } else {
                kept.add(i, constraint);
            }
        }
        return kept.size() == leaf.constraints().size() ? leaf : with(leaf, kept);
    }

    private static Leaf with(Leaf leaf, List<Constraint> constraints) {
        return new Leaf(new Part(leaf.values(), constraints), leaf.basis(), leaf.origin());
    }
}
