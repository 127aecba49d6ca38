package org.hpz.reach.internal.trajectory.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.hpz.core.Interval;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Counterexample;
import org.hpz.reach.ModelBuilder;
import org.hpz.reach.Models;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.junit.jupiter.api.Test;

/** Models whose single trajectories are very long or very deep. */
class LongWorkTest {
    private static final String SLOW = "states: [x]; initial: {box: {x: [0, 1]}}; flow: {x: sin(x + step)}; "
            + "integrator: {method: rk4, step: 1, substeps: 1000}; steps: 1000000; "
            + "properties: [{always: x < 0, steps: [900000, forever]}]";

    /** Ends at a fixed look, so that the test does not depend on the speed of the machine. */
    private static Budget endingAtLook(int look) {
        AtomicInteger looks = new AtomicInteger();
        return Fixtures.UNLIMITED.cancelledWhen(() -> looks.incrementAndGet() >= look);
    }

    @Test
    void searchesGiveUpInsideOneTrajectory() {
        Transition transition = Fixtures.transition(SLOW);
        int steps = transition.model().steps();
        Falsifier falsifier =
                new Falsifier(transition, transition.model().properties().get(0), endingAtLook(50));
        assertEquals(Optional.empty(), falsifier.sample(4));
        assertEquals(Optional.empty(), falsifier.explore(64, 1).counterexample());
        InnerBoxes boxes = new InnerBoxes(transition, steps, endingAtLook(50));
        boxes.sample(4);
        boxes.improve(steps, 0, true);
        boxes.explore(64, 1);
        boxes.mutate(steps, 0, true, 1);
        assertTrue(boxes.range(steps, 0).isEmpty());
    }

    @Test
    void boxesStayEmptyIfThereIsNoTimeToPrepare() {
        InnerBoxes boxes = new InnerBoxes(Fixtures.transition(SLOW), 3, endingAtLook(1));
        boxes.sample(4);
        boxes.merge(boxes.fork());
        assertTrue(boxes.range(0, 0).isEmpty());
    }

    @Test
    void chainsOfDefinitionsNeedNoStack() throws Exception {
        int length = 5000;
        ModelBuilder builder =
                Models.builder().states("x", "y").steps(1).parameter("p0", 1).define("d0", "x");
        for (int i = 1; i <= length; i++) {
            builder.parameter("p" + i, "2 - p" + (i - 1));
            builder.define("d" + i, "if(d%d > 2, 0, d%<d)".formatted(i - 1));
        }
        builder.initial("x", "0", "p" + length)
                .initial("y", 0, 0)
                .next("y", "d" + length)
                .never("p", "3*y == 1");
        FutureTask<Optional<Counterexample>> search = new FutureTask<>(() -> {
            Transition transition = new Transition(ModelData.of(builder.build()));
            assertEquals(Interval.of(0, 1), Fixtures.improved(transition).range(1, 1));
            return Fixtures.falsifier(transition).sample(8);
        });
        new Thread(null, search, "small stack", 256 << 10).start();
        assertEquals(List.of("1/3", "0"), search.get().orElseThrow().initial());
    }
}
