package org.hpz.reach.internal.estimate;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hpz.core.Interval;
import org.junit.jupiter.api.Test;

class CellsTest {
    /** A grid would divide a parameter that is known to ten digits as finely as the states, and four of them took a minute. */
    @Test
    void suitsNoBoxWithAThirdSideThatTheGridWouldDivide() {
        assertFalse(Cells.suit(List.of(Interval.UNIT, Interval.UNIT, Interval.of(1, 1 + 5e-10))));
        assertTrue(Cells.suit(List.of(Interval.UNIT, Interval.UNIT, Interval.PI)));
    }
}
