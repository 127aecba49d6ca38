package org.hpz.reach.internal.flow.affine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import org.hpz.core.Interval;
import org.hpz.reach.Models;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.junit.jupiter.api.Test;

class AffinePathTest {
    private static AffinePath follow(
            String text, List<Interval> start, List<Interval> switches, List<List<Interval>> inputs, Interval until) {
        ModelData model = ModelData.of(Models.parse(text.replace("; ", "\n")));
        AffineFlow flow = Objects.requireNonNull(AffineFlow.of(new Transition(model)));
        return Objects.requireNonNull(
                AffinePath.follow(flow, model.states().size(), model.time().spacing(), start, switches, inputs, until));
    }

    private static void assertTightAround(double value, Interval found) {
        assertTrue(found.contains(value) && found.width() < 1e-7, found + " around " + value);
    }

    @Test
    void aForceInResonancePumpsASwingByTwoInEachHalfPeriod() {
        List<Interval> up = List.of(Interval.ONE);
        List<Interval> down = List.of(Interval.point(-1));
        AffinePath path = follow(
                "states: [x, v]; initial: {box: {x: 0, v: 0}}; inputs: {u: [-1, 3]}; flow: {x: 100*v, v: (u - x)/100}; time: {horizon: 12, step: 4}",
                List.of(Interval.ZERO, Interval.ZERO),
                List.of(Interval.PI, Interval.PI.times(2)),
                List.of(up, down, up),
                Interval.PI.times(3));
        assertTightAround(6, path.end().get(0));
        assertEquals(3, path.instants().size());
        assertTightAround(-1 - 3 * Math.cos(4), path.instants().get(1).get(0));
        // From 4 to 8 the speed is lowest at 3 pi / 2, and greatest at 5 pi / 2.
        double[] attained = path.attained().get(2);
        assertTrue(attained[2] <= 0.03 && attained[2] > 0.03 - 1e-8, "lowest " + attained[2]);
        assertTrue(attained[3] <= 0.05 && attained[3] > 0.05 - 1e-8, "greatest " + attained[3]);
    }

    @Test
    void ratesMayReadTheTimeAndParameters() {
        AffinePath path = follow(
                "states: [x]; initial: {box: {x: [0, 1]}}; parameters: {p: [0, 4]}; flow: {x: x + t + p}; time: {horizon: 3, step: 1}",
                List.of(Interval.ONE, Interval.point(2)),
                List.of(),
                List.of(List.of()),
                Interval.point(2.5));
        assertTightAround(4 * Math.exp(2.5) - 5.5, path.end().get(0));
    }
}
