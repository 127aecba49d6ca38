package org.hpz.reach.internal.post.leaf;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.time.Overtime;
import org.jspecify.annotations.Nullable;

/**
 * Shrinks the box of a Taylor leaf's head to what its constraints allow, and stretches it back to [-1, 1]. Without that a
 * sliver would still be expanded over the whole box, and would carry the whole box's error.
 */
final class Contraction {
    /** A factor is rescaled only if one shrinks to less than this share, since rescaling rounds every row. */
    private static final double WORTHWHILE = 0.9;

    /** Another round follows if some factor has shrunk to less than this share, since the LP is then sharper. */
    private static final double DRASTIC = 0.5;

    private static final int MAX_ROUNDS = 4;

    /** Each factor takes two LPs, and one constraint seldom shrinks any of more than this many. */
    private static final int MAX_FACTORS = 16;

    /** From this many constraints on, each is tested against the others. */
    private static final int CROWDED = 5;

    /** Whatever the solver can say at once will do. */
    private static final double ANY_PRECISION = Double.POSITIVE_INFINITY;

    private Contraction() {}

    /** Returns the same points on the smallest box that is easily found, or null if there are none. */
    static @Nullable ReachLeaf of(ReachLeaf given, LeafAlgebra algebra) {
        ReachLeaf leaf = given;
        int variables = leaf.basis().headFactorCount();
        for (int round = 0;
                round < MAX_ROUNDS
                        && variables <= MAX_FACTORS
                        && !leaf.constraints().isEmpty();
                round++) {
            List<Interval> box = new ArrayList<>(variables);
            double least = 1;
            for (int v = 0; v < variables; v++) {
                double[] unit = new double[v + 2];
                unit[v + 1] = 1;
                Interval side = algebra.range(leaf, Polynomial.of(leaf.basis(), unit, 0, Interval.UNIT), ANY_PRECISION);
                if (side.isEmpty()) {
                    return null;
                }
                box.add(side);
                least = Math.min(least, side.radius());
            }
            if (least < WORTHWHILE) {
                leaf = leaf.restrictedTo(box);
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
        return leaf.constraints().size() < CROWDED ? leaf : withoutImplied(leaf, algebra);
    }

    /** Drops the constraints that the others imply, the oldest first. */
    private static ReachLeaf withoutImplied(ReachLeaf leaf, LeafAlgebra algebra) {
        ReachLeaf kept = leaf;
        for (int i = 0; i < kept.constraints().size() - 1; ) {
            Overtime.check(algebra.budget());
            List<Constraint> rest = new ArrayList<>(kept.constraints());
            Constraint constraint = rest.remove(i);
            ReachLeaf others = kept.with(new Part(kept.values(), rest));
            Polynomial row = Polynomial.of(leaf.basis(), constraint.row().coefficients(), 0);
            if (staysBelow(others, row, constraint.bounds().upper(), algebra)
                    && staysBelow(others, row.negate(), -constraint.bounds().lower(), algebra)) {
                kept = others;
            } else {
                i++;
            }
        }
        return kept;
    }

    private static boolean staysBelow(ReachLeaf leaf, Polynomial row, double limit, LeafAlgebra algebra) {
        return Double.isInfinite(limit)
                || algebra.maximize(leaf, row, limit, ANY_PRECISION).bound() <= limit;
    }
}
