package org.hpz.plot.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.hpz.core.expr.Expressions;
import org.hpz.plot.internal.geometry.Regions.Region;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

class RegionsTest {
    private static final PixelGrid GRID = PixelGrid.of(new Envelope(-2, 2, -2, 2), 800, 800);

    private static Optional<Region> region(String condition) {
        return Regions.of(Expressions.parseCondition(condition, List.of("x", "z", "y")), 3, 0, 2, GRID);
    }

    @ParameterizedTest
    @CsvSource({
        "x^2 + y^2 <= 1, 3.1416, 1",
        "abs(x) > 1.5, 4, 2",
        "0 <= x <= 1 and y > x, 1.5, 1",
        "sqrt(x) < 1, 4, 1",
        "x == y, 0, 1",
        "x > 5, 0, 0"
    })
    void hasTheAreaAndThePiecesOfItsCondition(String condition, double area, int pieces) {
        Geometry shape = region(condition).orElseThrow().shape();
        assertEquals(area, shape.getArea(), 0.07);
        assertEquals(pieces, shape.getNumGeometries());
    }

    @Test
    void saysWhenOtherVariablesHaveASay() {
        assertTrue(region("x > 1 and z > 1").orElseThrow().shadow());
        assertFalse(region("x > 1 or z > 1").orElseThrow().shadow());
        assertEquals(4, region("x > 1 or z > 1").orElseThrow().shape().getArea(), 0.07);
        assertTrue(region("x + z > 1").isEmpty());
    }

    @Test
    void twoModesShareOneBorder() {
        List<Geometry> modes = List.of(
                region("x^2 + y^2 <= 1").orElseThrow().shape(),
                region("x^2 + y^2 > 1").orElseThrow().shape());
        assertEquals(2 * Math.PI, Regions.borders(modes, GRID).getLength(), 0.05);
    }
}
