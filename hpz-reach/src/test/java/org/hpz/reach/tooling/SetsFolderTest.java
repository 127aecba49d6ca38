package org.hpz.reach.tooling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.hpz.core.Answer;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Analysis;
import org.hpz.reach.Models;
import org.hpz.reach.Result;
import org.hpz.reach.SetFiles;
import org.hpz.reach.StepResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetsFolderTest {
    private static final Budget BUDGET = Budget.nodes(20_000);

    private final Random random = new Random(1);

    @TempDir
    Path folder;

    @Test
    void aFoldedSetKeepsItsShape() throws IOException {
        Result result = write("""
                states: [x, y]
                initial: {box: {x: [-0.2, 0.2], y: [-0.1, 0.1]}}
                next: {x: 1 - 1.4*x^2 + y, y: 0.3*x}
                steps: 9
                """, 0.01);
        check(result, 50_000, point -> new double[] {1 - 1.4 * point[0] * point[0] + point[1], 0.3 * point[0]});
        assertEquals(Answer.NO, read(9).contains(new double[] {0, -0.11}, new BranchAndBound(), BUDGET));
    }

    @Test
    void aSwitchedSetWithInputsIsSmallAndKeepsItsFlagWhole() throws IOException {
        Result result = write("""
                states: [t, h, lit]
                initial: {box: {t: [19, 21], h: [0, 1], lit: 1}}
                inputs: {u: [-0.05, 0.05]}
                define: {warmer: 0.9*t + 1.5 + h + u, hotter: 0.5*h + 0.5*lit}
                modes:
                  - {name: stop, when: t >= 21, next: {t: warmer, h: hotter, lit: 0}}
                  - {name: start, when: t <= 19.5, next: {t: warmer, h: hotter, lit: 1}}
                  - {name: keep, when: otherwise, next: {t: warmer, h: hotter}}
                steps: 30
                """, 0.05);
        check(result, 18_000, point -> new double[] {
            0.9 * point[0] + 1.5 + point[1] + (random.nextBoolean() ? 0.05 : -0.05),
            0.5 * point[1] + 0.5 * point[2],
            point[0] >= 21 ? 0 : point[0] <= 19.5 ? 1 : point[2]
        });
        assertEquals(Answer.NO, read(30).contains(new double[] {20, 0.5, 0.5}, new BranchAndBound(), BUDGET));
    }

    private Result write(String model, double tolerance) throws IOException {
        Path file = Files.writeString(folder.resolve("model.yaml"), model);
        Result result = Analysis.of(Models.read(file))
                .withTolerance(tolerance)
                .withSets(true)
                .reach();
        SetsFolder.write(folder, result, note -> {});
        return result;
    }

    private Hpz read(int k) {
        return SetFiles.read(folder.resolve("step-" + k + ".json"));
    }

    /** Checks the size of every file, and that every third set holds some trajectories and lies within its step's box. */
    private void check(Result result, long bytes, UnaryOperator<double[]> next) throws IOException {
        double[][] points = new double[8][];
        for (int p = 0; p < points.length; p++) {
            points[p] = result.steps().get(0).inner().stream()
                    .mapToDouble(side -> side.lower() + random.nextDouble() * (side.upper() - side.lower()))
                    .toArray();
        }
        for (StepResult step : result.steps()) {
            String name = "step-" + step.k() + ".json";
            assertTrue(Files.size(folder.resolve(name)) <= bytes, name);
            if (step.k() % 3 == 0) {
                Hpz set = read(step.k());
                for (double[] point : points) {
                    assertNotEquals(Answer.NO, set.contains(point, new BranchAndBound(), BUDGET), name);
                }
                List<Interval> box =
                        set.bounds(0.001, new BranchAndBound(), BUDGET).outer();
                for (int i = 0; i < box.size(); i++) {
                    Interval side = step.outer().get(i);
                    assertTrue(
                            side.plus(Interval.around(0, 0.003 * side.width() + 1e-12))
                                    .contains(box.get(i)),
                            name);
                }
            }
            for (int p = 0; p < points.length; p++) {
                points[p] = next.apply(points[p]);
            }
        }
    }
}
