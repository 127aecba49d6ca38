package org.hpz.reach.internal.chance;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.reach.internal.model.Domain;
import org.hpz.reach.internal.trajectory.region.Region;
import org.hpz.reach.internal.trajectory.region.RoundingRule;
import org.jspecify.annotations.Nullable;

/**
 * Proves that a box holds a point of the initial set as it was written. A solver's witness does not, as it may owe its place
 * to an enclosure or to rounding.
 */
final class StartFinder {
    private static final List<RoundingRule> RULES =
            List.of(RoundingRule.DECIMAL, new RoundingRule(RoundingRule.DECIMAL.digits(), true));

    private final Region region;
    private final double[] hull;

    /** Takes a box around the set. */
    StartFinder(Domain initial, double[] hull) {
        region = Region.of(initial.form());
        this.hull = hull;
    }

    /** Looks near the box's middle, and near a witness. */
    boolean findsIn(double[] box, List<Double> witness) {
        for (double share : new double[] {0, 0.9, 1}) {
            double[] target = new double[witness.size()];
            Arrays.setAll(target, i -> (1 - share) * FlatBox.middle(box, i) + share * witness.get(i));
            if (findsNear(target, box)) {
                return true;
            }
        }
        return false;
    }

    private boolean findsNear(double[] target, double[] box) {
        double[] z = new double[region.size()];
        region.draw(z, 0, 0, new SplittableRandom(Arrays.hashCode(target)));
        if (!region.locate(target, z, 0)) {
            return false;
        }
        return RULES.stream().anyMatch(rule -> liesIn(region.exact(z.clone(), 0, rule), box));
    }

    private boolean liesIn(@Nullable List<Expr> point, double[] box) {
        for (int i = 0; point != null && i < point.size(); i++) {
            Scalar value = ProgramBuilder.constant(point.get(i));
            Interval all = FlatBox.side(hull, i);
            if (!FlatBox.side(box, i)
                    .contains(value == null ? all : value.enclosure().intersect(all))) {
                return false;
            }
        }
        return point != null;
    }
}
