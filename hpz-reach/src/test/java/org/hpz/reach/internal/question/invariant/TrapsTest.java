package org.hpz.reach.internal.question.invariant;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.reach.Models;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.engine.Workbench;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.junit.jupiter.api.Test;

class TrapsTest {
    /** Each step turns by about 53 degrees and shrinks by 0.9, so no single step maps a box into itself. */
    private static final String SPIRAL = """
            states: [x, y]
            initial: {box: [[-1, 1], [-1, 1]]}
            next: {x: 0.54*x - 0.72*y, y: 0.72*x + 0.54*y}
            steps: 1
            properties: [{always: abs(x) <= %s, steps: [0, forever]}]
            """;

    /** Trajectories end on a cycle around the repelling origin. */
    private static final String CYCLE = """
            states: [x, y]
            initial: {box: [[0.9, 1.1], [-0.1, 0.1]]}
            define: {pull: 1.3 - 0.3*(x^2 + y^2)}
            next: {x: pull*(0.8*x - 0.6*y), y: pull*(0.6*x + 0.8*y)}
            steps: 1
            properties: [{always: x^2 + y^2 >= 0.3, steps: [0, forever]}]
            """;

    private static void with(String model, BiConsumer<Job, TimeInvariantSystem> test) {
        List<Property> properties = ModelData.of(Models.parse(model)).properties();
        Workbench.reach(
                model,
                workspace -> test.accept(
                        workspace.job(), new TimeInvariantSystem(workspace.job(), properties, 0, false, 0)));
    }

    private static List<Footprint> seeds(Job job) {
        return List.of(Footprint.of(job.model().initialBox()));
    }

    private static Footprint point(double x, double y) {
        return Footprint.of(List.of(Interval.point(x), Interval.point(y)));
    }

    @Test
    void aBoxComesBackIntoItselfAfterSeveralSteps() {
        with(SPIRAL.formatted(2), (job, system) -> {
            Trap trap = TrapSearch.amongBoxes(seeds(job), system, 0);
            // The box's image is 0.9^k (|cos| + |sin|) as wide: 1.26, 1.004 and 0.94.
            assertEquals(3, trap.period());
            assertEquals(0, trap.delay());
            assertTrue(trap.holds(point(1, -1)));
            assertFalse(trap.holds(point(1.01, 0)));
        });
    }

    @Test
    void aTrapWaitsForTheImagesThatBreakTheProperty() {
        with(SPIRAL.formatted(0.5), (job, system) -> {
            Trap trap = TrapSearch.amongBoxes(seeds(job), system, 0);
            double cos = 1;
            double sin = 0;
            int lastBreak = 0;
            for (int k = 1; k < 100; k++) {
                double next = 0.54 * cos - 0.72 * sin;
                sin = 0.72 * cos + 0.54 * sin;
                cos = next;
                lastBreak = Math.abs(cos) + Math.abs(sin) > 0.5 ? k : lastBreak;
            }
            assertEquals(lastBreak + 1, trap.delay());
        });
    }

    @Test
    void anExpandingSystemHasNoTrap() {
        with(SPIRAL.formatted(1e9).replace("0.72", "0.92"), (job, system) -> {
            assertNull(TrapSearch.amongBoxes(seeds(job), system, 0));
            assertNull(new TrapSearch(job)
                    .amongCells(seeds(job), system, job.model().initialBox(), 0));
        });
    }

    @Test
    void cellsFollowACycleAndHoldItsTrajectories() {
        with(CYCLE, (job, system) -> {
            Trap trap = new TrapSearch(job).amongCells(seeds(job), system, List.of(Interval.UNIT, Interval.UNIT), 1);
            assertEquals(1, trap.period());
            assertFalse(trap.holds(point(0, 0)));
            double x = 0.9;
            double y = 0.1;
            for (int k = 0; k < 500; k++) {
                assertTrue(trap.holds(point(x, y)), "step " + k);
                double pull = 1.3 - 0.3 * (x * x + y * y);
                double next = pull * (0.8 * x - 0.6 * y);
                y = pull * (0.6 * x + 0.8 * y);
                x = next;
            }
        });
    }

    @Test
    void aSearchEndsWithItsShareOfWork() {
        List<Property> properties =
                ModelData.of(Models.parse(SPIRAL.formatted(2))).properties();
        with(SPIRAL.formatted(2), (job, unlimited) -> {
            TimeInvariantSystem system = new TimeInvariantSystem(job.limitedTo(1), properties, 0, false, 0);
            assertNull(TrapSearch.amongBoxes(seeds(job), system, 0));
            assertTrue(system.isExpired());
        });
    }

    @Test
    void aFlagHasAFlatCellAndAThinDiagonalTakesFewCells() {
        with(SPIRAL.formatted(2), (job, system) -> {
            List<Interval> unit = List.of(Interval.UNIT, Interval.UNIT);
            TrapCells cells = new TrapCells(
                    job.transition(), system.algebra(), unit, List.of(Interval.ENTIRE, Interval.ENTIRE), 16);
            Set<List<Interval>> found = new HashSet<>();
            assertTrue(cells.cover(Footprint.of(List.of(Interval.ONE, Interval.of(0.01, 0.2))), found::add));
            assertEquals(
                    Set.of(
                            List.of(Interval.ONE, Interval.of(0, 0.125)),
                            List.of(Interval.ONE, Interval.of(0.125, 0.25))),
                    found);

            ReachLeaf line = ReachLeaf.ofBox(List.of(Interval.UNIT), 1);
            Polynomial t = line.values().get(0);
            found.clear();
            cells.cover(new Footprint(unit, line.withValues(List.of(t, t))), found::add);
            assertTrue(found.size() <= 3 * 16, found.size() + " of 256 cells");
            for (double at = -1; at <= 1; at += 0x1p-6) {
                List<Interval> place = List.of(Interval.point(at), Interval.point(at));
                assertTrue(found.stream().anyMatch(cell -> Boxes.contains(cell, place)), "at " + at);
            }
        });
    }
}
