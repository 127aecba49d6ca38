package org.hpz.reach.internal.questions;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;

/**
 * A convex cover of a leaf that is quick to test against boxes.
 *
 * @param rows the leaf's values
 */
record Footprint(List<Interval> box, List<Polynomial> rows) {
    /** The values of one coordinate's multiple plus another's. */
    record Band(int first, double firstWeight, int second, double secondWeight, Interval values) {
        boolean meets(List<Interval> box) {
            return !box.get(first)
                    .times(firstWeight)
                    .plus(box.get(second).times(secondWeight))
                    .intersect(values)
                    .isEmpty();
        }
    }

    static Footprint of(List<Interval> box) {
        return new Footprint(box, box.stream().map(Polynomial::constant).toList());
    }

    /** Returns the band along the main axis of the leaf's shadow on two coordinates, which is its diagonal. */
    Band band(int first, int second) {
        List<Polynomial> pair = Polynomial.align(List.of(rows.get(first), rows.get(second)));
        Polynomial x = pair.get(0);
        Polynomial y = pair.get(1);
        double product = 0;
        for (int term = 1; term < x.basis().size(); term++) {
            product += x.coefficient(term) * y.coefficient(term);
        }
        double firstWeight = y.spread();
        double secondWeight = -Math.copySign(x.spread(), product);
        Polynomial across = Polynomial.affine(
                Interval.ZERO, List.of(Interval.point(firstWeight), Interval.point(secondWeight)), pair);
        return new Band(first, firstWeight, second, secondWeight, across.range());
    }
}
