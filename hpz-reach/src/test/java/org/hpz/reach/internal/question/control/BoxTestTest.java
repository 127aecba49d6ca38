package org.hpz.reach.internal.question.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hpz.core.Answer;
import org.hpz.core.Interval;
import org.hpz.core.internal.program.Test.Truth;
import org.hpz.reach.internal.engine.Workbench;
import org.hpz.reach.internal.model.Domain;
import org.junit.jupiter.api.Test;

class BoxTestTest {
    private static String matrix(Random random, int rows, int columns) {
        return IntStream.range(0, rows)
                .mapToObj(i -> vector(random, columns))
                .collect(Collectors.joining(", ", "[", "]"));
    }

    private static String vector(Random random, int size) {
        return Arrays.toString(random.doubles(size, -1, 1).toArray());
    }

    /** The solver decides on the set's generators, and the test on facets and preimages. */
    @Test
    void zonotopesAndMapsHoldThePointsThatTheSolverFindsInThem() {
        Random random = new Random(1);
        int[] seen = new int[2];
        for (int trial = 0; trial < 30; trial++) {
            int size = 1 + trial % 5;
            String zonotope =
                    "{zonotope: {c: " + vector(random, size) + ", G: " + matrix(random, size, size + trial % 3) + "}}";
            String set = trial % 2 == 0
                    ? zonotope
                    : "{map: {matrix: " + matrix(random, size, size) + ", offset: " + vector(random, size) + ", of: "
                            + zonotope + "}}";
            String states = IntStream.range(0, size).mapToObj(i -> "x" + i).collect(Collectors.joining(", "));
            Workbench.reach("states: [" + states + "]\nnext: {x0: x0}\nsteps: 0\ninitial: " + set, workspace -> {
                Domain start = workspace.job().model().initial();
                BoxTest test = BoxTest.of(start.form());
                for (int sample = 0; sample < 40; sample++) {
                    double[] factors = random.doubles(size + 2, -1.4, 1.4).toArray();
                    double[] point = start.set().parts().get(0).aligned().values().stream()
                            .mapToDouble(row -> row.valueAt(
                                    Arrays.copyOf(factors, row.basis().factorCount())))
                            .toArray();
                    boolean inside = start.set().contains(point, workspace.solver(), workspace.budget()) == Answer.YES;
                    assertEquals(
                            inside ? Truth.TRUE : Truth.FALSE,
                            test.holdsOn(Arrays.stream(point)
                                    .mapToObj(Interval::point)
                                    .toList()),
                            set);
                    seen[inside ? 1 : 0]++;
                }
            });
        }
        assertTrue(seen[0] > 200 && seen[1] > 200, Arrays.toString(seen));
    }
}
