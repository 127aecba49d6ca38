package org.hpz.reach.internal.post.cells;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.hpz.core.Interval;
import org.hpz.reach.internal.engine.Workbench;
import org.junit.jupiter.api.Test;

class BoxStepTest {
    private static void with(String dynamics, Consumer<BoxStep> test) {
        Workbench.reach(
                "states: [x]\ninitial: {point: [0]}\ninputs: {w: [-1, 1]}\nsteps: 0\n" + dynamics,
                workspace -> test.accept(
                        new BoxStep(workspace.job().model(), workspace.job().algebra(), new LongAdder())));
    }

    private static List<Interval> box(double from, double to) {
        return List.of(Interval.of(from, to), Interval.ZERO, Interval.ZERO);
    }

    @Test
    void theImagesHoldSampledSuccessors() {
        String modes = """
                modes:
                  - {when: x*w > 0.1, next: {x: x*sin(x + w) - x}}
                  - {when: otherwise, next: {x: 'if(x < w, abs(x - 0.2)*x, 3 + w*w)'}}
                """;
        Random random = new Random(1);
        with(modes, step -> {
            for (int trial = 0; trial < 500; trial++) {
                Interval xs = Interval.around(2 * random.nextDouble() - 1, 0.3 * random.nextDouble());
                Interval ws = Interval.around(random.nextDouble() - 0.5, 0.3 * random.nextDouble());
                List<List<Interval>> images = step.images(List.of(xs, ws, Interval.ZERO));
                for (int point = 0; point < 20; point++) {
                    double x = xs.lower() + random.nextDouble() * xs.width();
                    double w = ws.lower() + random.nextDouble() * ws.width();
                    double next = x * w > 0.1 ? x * Math.sin(x + w) - x : x < w ? Math.abs(x - 0.2) * x : 3 + w * w;
                    assertTrue(images.stream().anyMatch(image -> image.get(0).contains(next)), x + ", " + w);
                }
            }
        });
    }

    @Test
    void rowsDecideWhatIntervalsOverestimate() {
        Interval near = Interval.of(0.23, 0.27);
        with("next: {x: x*(1 - x)}", step -> {
            assertFalse(near.contains(step.roughImages(box(0.4, 0.6)).get(0).get(0)));
            assertTrue(step.must(box(0.4, 0.6), image -> near.contains(image.get(0))));
            assertFalse(step.must(box(0.3, 0.6), image -> near.contains(image.get(0))));
        });
    }

    @Test
    void aModeIsReadOnlyOnItsSideOfTheGuard() {
        with("modes: [{when: x >= 0.1, next: {x: log(x)}}, {when: x <= 0.2 and x >= -1, next: {x: 7}}]", step -> {
            assertTrue(step.must(box(-0.5, 0.5), image -> true));
            assertFalse(step.must(box(-1.5, 0.5), image -> true));
            assertTrue(step.can(box(0.125, 0.15), image -> image.get(0).lower() > 6));
            assertFalse(step.can(box(0.125, 0.25), image -> image.get(0).lower() > 6));
        });
    }
}
