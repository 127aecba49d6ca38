package org.hpz.reach.internal.trajectory.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares beams and mutations with an enumeration of all switching sequences. */
class SwitchingSearchTest {
    private static final int STEPS = 16;

    /** The input only picks one of two linear maps, so it has no gradient, and the extremes start at the corners. */
    private static final String SWITCHED = "states: [x, y]; initial: {box: [[0.5, 1], [-1, 0]]}; inputs: {u: [0, 1]}; "
            + "steps: 16; next: {x: 'if(u < 0.5, 0.9*x + 0.7*y, 0.6*x - 0.5*y)', "
            + "y: 'if(u < 0.5, 0.8*y - 0.3*x, 0.9*x + 0.7*y)'}";

    /** The greatest value of -x, x, -y and y at each step. */
    private static final double[][] TRUTH = enumerated();

    private static double[][] enumerated() {
        double[][] most = new double[STEPS + 1][4];
        Arrays.stream(most).forEach(sides -> Arrays.fill(sides, Double.NEGATIVE_INFINITY));
        for (int corner = 0; corner < 4; corner++) {
            enumerate(0, corner % 2 == 0 ? 0.5 : 1, corner < 2 ? -1 : 0, most);
        }
        return most;
    }

    private static void enumerate(int step, double x, double y, double[][] most) {
        double[] sides = {-x, x, -y, y};
        Arrays.setAll(most[step], side -> Math.max(most[step][side], sides[side]));
        if (step < STEPS) {
            enumerate(step + 1, 0.9 * x + 0.7 * y, 0.8 * y - 0.3 * x, most);
            enumerate(step + 1, 0.6 * x - 0.5 * y, 0.9 * x + 0.7 * y, most);
        }
    }

    /** Returns the greatest share of a true width that is missing, and asserts that no bound lies beyond the truth. */
    private static double shortfall(InnerBoxes boxes) {
        double worst = 0;
        for (int step = 0; step <= STEPS; step++) {
            for (int state = 0; state < 2; state++) {
                double lower = -TRUTH[step][2 * state];
                double upper = TRUTH[step][2 * state + 1];
                assertTrue(boxes.lower(step, state) >= lower - 1e-12 && boxes.upper(step, state) <= upper + 1e-12);
                worst = Math.max(worst, 1 - boxes.range(step, state).width() / (upper - lower));
            }
        }
        return worst;
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aBeamFindsTheBestSequences(long seed) {
        InnerBoxes boxes = Fixtures.improved(Fixtures.transition(SWITCHED));
        assertTrue(shortfall(boxes) > 0.1);
        long work = boxes.explore(20_000_000, seed);
        assertEquals(0, shortfall(boxes), 1e-3);
        assertTrue(work > 2_000_000 && work < 40_000_000, "work " + work);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void mutationsAloneComeCloseToTheBestSequences(long seed) {
        InnerBoxes boxes = Fixtures.sampled(Fixtures.transition(SWITCHED));
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < 600; i++) {
            boxes.mutate(random.nextInt(STEPS + 1), random.nextInt(2), random.nextBoolean(), random.nextLong());
        }
        assertEquals(0, shortfall(boxes), 0.03);
    }

    @Test
    void aBoundIsRefutedJustIfASequenceBreaksIt() {
        for (double share : new double[] {0.999, 1.001}) {
            String property = "; properties: [{always: x <= " + share * TRUTH[STEPS][1] + ", steps: [16, 16]}]";
            Falsifier falsifier = Fixtures.falsifier(Fixtures.transition(SWITCHED + property));
            assertEquals(
                    share < 1, falsifier.explore(10_000_000, 1).counterexample().isPresent());
        }
    }

    @Test
    void aMutationChangesNothingBeforeTheBlockThatItNames() {
        UnrolledModel unrolled = UnrolledModel.of(Fixtures.transition(SWITCHED), STEPS);
        Mutations mutations = new Mutations(unrolled, new SplittableRandom(1));
        Rollout whole = new Rollout(unrolled);
        Rollout resumed = new Rollout(unrolled);
        whole.scenario.set(Objects.requireNonNull(unrolled.centre));
        whole.simulate(STEPS);
        for (int i = 0; i < 2000; i++) {
            resumed.scenario.set(whole.scenario);
            resumed.simulateAfter(whole, mutations.mutate(resumed.scenario, STEPS, false), STEPS);
            whole.scenario.set(resumed.scenario);
            whole.simulate(STEPS);
            assertArrayEquals(whole.states, resumed.states);
            assertArrayEquals(whole.branches, resumed.branches);
        }
    }

    /** The cloud is two sheets that lie a millionth of their length apart, along a diagonal. */
    @Test
    void thinningCoversBothFacesOfAThinSlantedCloud() {
        int count = 4000;
        SplittableRandom random = new SplittableRandom(1);
        double[] points = new double[3 * count];
        for (int i = 0; i < count; i++) {
            points[3 * i] = random.nextDouble();
            points[3 * i + 1] = points[3 * i] + (i % 100 == 0 ? 1e-6 : 0);
            points[3 * i + 2] = 7;
        }
        int[] kept = Thinning.keep(points, 3, count, 100, random);
        assertTrue(kept.length <= 106);
        for (int i = 0; i < count; i++) {
            int point = i;
            assertTrue(Arrays.stream(kept)
                    .anyMatch(near -> (near % 100 == 0) == (point % 100 == 0)
                            && Math.abs(points[3 * near] - points[3 * point]) < 0.11));
        }
    }
}
