package org.hpz.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.function.Supplier;
import org.hpz.core.expr.Expressions;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.time.Overtime;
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

    @Test
    void everyOtherOperationEndsAfterTheGrace() {
        Hpz square = Hpz.box(Interval.UNIT, Interval.UNIT);
        double[][] matrix = {{2, 1}, {1, 2}};
        List<Supplier<?>> builds = List.of(
                () -> Hpz.zonotope(new double[2], matrix),
                () -> Hpz.ellipsoid(new double[2], matrix),
                () -> square.linearMap(matrix),
                () -> square.minkowskiSum(square).parts(),
                () -> square.cartesianProduct(square),
                () -> square.intersect(square),
                () -> square.intersectPolyhedron(matrix, new double[2]),
                square::simplify,
                square::tuple);
        Overtime.within(Budget.nodes(1).cancelledWhen(() -> true), () -> {
            assertThrows(Overtime.Expired.class, () -> {
                for (int round = 0; round < 1000; round++) {
                    square.simplify();
                    Thread.sleep(20);
                }
            });
            builds.forEach(build -> assertThrows(Overtime.Expired.class, build::get));
            return square;
        });
    }
}
