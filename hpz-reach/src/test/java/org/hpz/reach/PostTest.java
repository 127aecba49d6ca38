package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Answer;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.internal.audit.Exclusion;
import org.hpz.core.internal.audit.Span;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class PostTest {
    private static final Model MODEL = Models.builder()
            .states("x", "y")
            .initial("x", -0.25, 0.25)
            .initial("y", 1, 1.25)
            .parameter("gain", 0.5, 0.625)
            .input("u", -0.0625, 0.0625)
            .mode("left", "x <= 0", mode -> mode.next("x", "gain*x + y/4 + u").next("y", "y - step/8"))
            .otherwise("right", mode -> mode.next("x", "x - sin(y)/4").next("y", "gain*y + u"))
            .steps(3)
            .build();

    private static final Budget BUDGET = Budget.nodes(1000);

    private static List<Interval> box(Hpz set) {
        return set.bounds(1e-6, new BranchAndBound(), BUDGET).outer();
    }

    /** The doubles of a simulation are off by far less than the margin. */
    private static boolean misses(Hpz set, double... point) {
        return Exclusion.misses(
                set,
                Span.ofBox(Arrays.stream(point)
                        .mapToObj(x -> Interval.around(x, 1e-12))
                        .toList()));
    }

    @Test
    void holdsSimulatedStatesWithTheirParametersUnderAnyLimits() {
        Simulation simulation = Simulation.of(MODEL);
        List<Trajectory> runs = IntStream.range(0, 24).mapToObj(simulation::run).toList();
        Post plain = Post.of(MODEL);
        for (Post post : List.of(plain, plain.withMaxTerms(6), plain.withMaxParts(1), plain.withGrid(8))) {
            Hpz set = MODEL.initialSet();
            for (int k = 1; k <= MODEL.steps(); k++) {
                set = post.apply(k - 1, set);
                for (Trajectory run : runs) {
                    assertFalse(misses(set, run.state(k)[0], run.state(k)[1], run.parameters()[0]));
                }
                assertTrue(misses(set, 0, 2, 0.5));
            }
        }
    }

    @Test
    void takesTheModeAndTheStepOfAnySetThatItIsGiven() {
        Hpz next = Post.of(MODEL).apply(16, Hpz.point(-4, 8, 0.5));
        assertEquals(1, next.parts().size());
        assertEquals(-0.0625, box(next).get(0).lower(), 1e-5);
        assertEquals(0.0625, box(next).get(0).upper(), 1e-5);
        assertEquals(6, box(next).get(1).midpoint(), 1e-5);
    }

    @Test
    void keepsToItsLimits() {
        Hpz split = Post.of(MODEL).apply(0, MODEL.initialSet());
        assertEquals(2, split.parts().size());
        assertEquals(
                1,
                Post.of(MODEL)
                        .withMaxParts(1)
                        .apply(0, MODEL.initialSet())
                        .parts()
                        .size());
        assertTrue(terms(Post.of(MODEL).withMaxTerms(6).apply(1, split))
                < terms(Post.of(MODEL).apply(1, split)));
    }

    private static int terms(Hpz set) {
        return set.parts().stream()
                .mapToInt(part -> part.aligned().values().get(0).basis().size())
                .max()
                .orElseThrow();
    }

    @Test
    void aStateWithoutAModeOrOutsideADomainHasNoSuccessor() {
        Post post = Post.of(Models.builder()
                .states("x")
                .initial("x", 0, 1)
                .mode("root", "x <= 4", mode -> mode.next("x", "sqrt(x)"))
                .steps(1)
                .build());
        assertEquals(List.of(), post.apply(0, Hpz.point(5)).parts());
        assertEquals(List.of(), post.apply(0, Hpz.empty(1)).parts());
        assertEquals(Answer.YES, post.apply(0, Hpz.point(-1)).isEmpty(new BranchAndBound(), BUDGET));
        Interval image = box(post.apply(0, Hpz.box(Interval.of(-1, 9)))).get(0);
        assertTrue(image.contains(Interval.of(0, 2)) && image.upper() < 2.5, image::toString);
    }

    @Test
    void followsAWideSetFromTheCellsOfAGrid() {
        Model model = Models.builder()
                .states("x", "y")
                .initial("x", -12, 12)
                .initial("y", -0.125, 0.125)
                .otherwise("only", mode -> mode.next("x", "x").next("y", "sin(x) + y"))
                .steps(1)
                .build();
        Hpz whole = Post.of(model).apply(0, model.initialSet());
        Hpz cells = Post.of(model).withGrid(32).apply(0, model.initialSet());
        for (double x = -12; x <= 12; x += 0.75) {
            assertFalse(misses(cells, x, Math.sin(x) + 0.125));
            assertFalse(misses(cells, x, Math.sin(x) - 0.125));
        }
        assertFalse(misses(whole, 1.5, 0));
        assertTrue(misses(cells, 1.5, 0));
    }

    @Test
    void refusesWhatDoesNotFit() {
        Post post = Post.of(MODEL);
        refuses(() -> post.apply(0, Hpz.point(0, 1)), "dimension 2");
        refuses(() -> post.apply(-1, MODEL.initialSet()), "no step -1");
        refuses(() -> post.withMaxTerms(0), "at least 1 term");
        refuses(() -> post.withMaxParts(0), "1 part");
        refuses(() -> post.withGrid(-1), "-1 cells");
        refuses(
                () -> Post.of(MODEL, Pipeline.builder().solver("nobody").build())
                        .apply(0, MODEL.initialSet()),
                "nobody");
    }

    private static void refuses(Executable call, String words) {
        String message = String.valueOf(assertThrows(InputException.class, call).getMessage());
        assertTrue(message.contains(words), message);
    }
}
