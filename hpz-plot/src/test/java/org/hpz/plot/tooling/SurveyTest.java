package org.hpz.plot.tooling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.OptionalInt;
import java.util.Random;
import org.hpz.core.spi.Budget;
import org.hpz.plot.internal.geometry.Outlines;
import org.hpz.plot.internal.geometry.PixelGrid;
import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import org.hpz.reach.Models;
import org.hpz.reach.Result;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The outline of an engine's set, against a map that is iterated here. */
class SurveyTest {
    private static final int STEPS = 8;
    private static final PixelGrid GRID = PixelGrid.of(new Envelope(-1.5, 1.5, -1.5, 1.5), 1500, 1500);

    private static Geometry lastStep(boolean afterReach) {
        Model henon = Models.parse("""
                states: [x, y]
                initial: {box: {x: [0.3, 0.4], y: [0.1, 0.2]}}
                next: {x: 1 - 1.4*x^2 + y, y: 0.3*x}
                steps: 8
                """);
        Survey survey = new Survey(henon, henon.states(), Analysis::of, Budget.time(Duration.ofHours(1)));
        Result result = afterReach
                ? survey.withSharperSets(Analysis.of(henon).withSets(true).reach())
                : survey.run(OptionalInt.empty());
        assertEquals(Result.Status.TIGHT, result.status());
        return new Outlines(() -> false)
                .of(result.steps().get(STEPS).set(), 0, 1, GRID, Outlines.BUDGET)
                .shape();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDividedInitialSetLosesNoStateAndShowsTheThinFold(boolean afterReach) {
        Geometry shape = lastStep(afterReach);
        Random random = new Random(1);
        for (int sample = 0; sample < 1000; sample++) {
            Coordinate state = new Coordinate(0.3 + 0.1 * random.nextDouble(), 0.1 + 0.1 * random.nextDouble());
            for (int k = 0; k < STEPS; k++) {
                state = new Coordinate(1 - 1.4 * state.x * state.x + state.y, 0.3 * state.x);
            }
            assertTrue(shape.isWithinDistance(shape.getFactory().createPoint(state), 1.5 * GRID.cellWidth()));
        }
        // The map shrinks areas, so the true set is a hair of which only the outline's own width shows.
        double cells = 2 * shape.getArea() / shape.getLength() / GRID.cellWidth();
        assertTrue(cells < 4, () -> "it is " + cells + " cells wide");
    }
}
