package org.hpz.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.function.Supplier;
import org.hpz.core.expr.Expressions;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.algebra.Overtime;
import org.hpz.core.spi.Budget;
import org.junit.jupiter.api.Test;

class OvertimeTest {
    @Test
    void buildingEndsWithTheLimitAndWorksAgainWithoutIt() {
        VectorFunction cube = VectorFunction.of(1, List.of(Expressions.parse("x^3", List.of("x"))));
        List<Supplier<Hpz>> builds = List.of(
                () -> Hpz.polytope(new double[][] {{1}, {-1}}, new double[] {1, 1}),
                () -> Hpz.box(Interval.UNIT).image(cube));
        for (Supplier<Hpz> build : builds) {
            assertThrows(
                    Overtime.Expired.class,
                    () -> Overtime.within(Budget.nodes(1).cancelledWhen(() -> true), build));
            assertEquals(1, build.get().parts().size());
        }
    }
}
