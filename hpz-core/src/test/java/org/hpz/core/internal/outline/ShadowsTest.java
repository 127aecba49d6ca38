package org.hpz.core.internal.outline;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.junit.jupiter.api.Test;

class ShadowsTest {
    private static final List<Interval> BOX = List.of(Interval.UNIT, Interval.UNIT);

    @Test
    void tellsSetsWithOneBoxApart() {
        Hpz whole = Hpz.box(BOX);
        Hpz triangle = whole.intersectHalfspace(new double[] {1, 1}, 0);
        Hpz corners = Hpz.box(Interval.of(-1, -0.5), Interval.of(0.5, 1))
                .union(Hpz.box(Interval.of(0.5, 1), Interval.of(-1, -0.5)));
        assertTrue(Shadows.of(triangle, BOX) < 0.6 * Shadows.of(whole, BOX));
        assertTrue(Shadows.of(corners, BOX) < 0.4 * Shadows.of(triangle, BOX));
    }
}
