package org.hpz.reach.internal.post;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Models;
import org.hpz.reach.Pipeline;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.plugin.Wiring;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.branch.Forking;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Steps whose switches, each forked in turn, would give millions of leaves. */
class BrancherTest {
    private final List<Doubt> doubts = new ArrayList<>();

    /** Takes one step from the unit box. */
    private List<ReachLeaf> step(String text) {
        ModelData model = ModelData.of(Models.parse(text));
        try (Wiring wiring = Wiring.open(Pipeline.defaults())) {
            LeafAlgebra algebra = new LeafAlgebra(wiring.plugins(), Budget.nodes(1));
            ReachLeaf start = ReachLeaf.ofBox(Collections.nCopies(model.carried(), Interval.UNIT), 1);
            return new PostOperator(new Transition(model), algebra, Inputs.exact(model), 0.01)
                    .images(start, 0, Forking.NEVER, doubts::add);
        }
    }

    private static String chain(String first, String last) {
        StringJoiner links = new StringJoiner(", ", "define: {a0: x, ", "}\n");
        for (int i = 0; i < 30; i++) {
            links.add("a%d: 'if(%sa%d > 0, 1.9*a%3$d - 1, 1.9*a%3$d + 1)'".formatted(i + 1, first, i));
        }
        return "states: [x]\ninitial: {box: [[-1, 1]]}\nsteps: 1\n" + links + "next: {x: '" + last + "'}";
    }

    @Test
    void aChainOfIfsIsEnclosedOnceItsForksAreSpent() {
        for (String first : List.of("", "x < 2 and ")) {
            List<ReachLeaf> next = step(chain(first, "a30"));
            assertTrue(next.size() <= 257, next.size() + " leaves");
            assertEquals(List.of(), doubts);
            for (double start = -0.999; start < 1; start += 0.01) {
                double value = start;
                for (int i = 0; i < 30; i++) {
                    value = 1.9 * value + (value > 0 ? -1 : 1);
                }
                assertTrue(holds(next, new double[] {value}), "from " + start);
            }
        }
    }

    /** Each choice reads the one before in its test, in its first side, or behind another comparison. */
    @ParameterizedTest
    @ValueSource(strings = {"if(a%d > 2, 0, x)", "if(x < 2, a%d, sqrt(x - 5))", "if(x < 2 and a%d > 2, 0, x)"})
    void thousandsOfNestedIfsNeedNoStack(String link) throws InterruptedException, ExecutionException {
        StringJoiner links = new StringJoiner(", ", "define: {a0: x, ", "}\n");
        for (int i = 0; i < 3000; i++) {
            links.add("a" + (i + 1) + ": '" + link.formatted(i) + "'");
        }
        String model = "states: [x]\ninitial: {box: [[-1, 1]]}\nsteps: 1\n" + links + "next: {x: a3000}";
        FutureTask<List<ReachLeaf>> task = new FutureTask<>(() -> step(model));
        new Thread(null, task, "small stack", 256 << 10).start();
        assertEquals(1, task.get().size());
        assertEquals(Interval.UNIT, task.get().get(0).values().get(0).range());
        assertEquals(List.of(), doubts);
    }

    @Test
    void anEnclosedIfStillHasItsDomainChecked() {
        step(chain("", "if(a30 > 0, sqrt(x - 0.5), 0)"));
        assertTrue(doubts.stream().anyMatch(doubt -> doubt.what().startsWith("sqrt")), doubts.toString());
    }

    @Test
    void aConjunctionOfDisjunctionsGoesToBothModesOnceItsForksAreSpent() {
        int size = 40;
        StringJoiner states = new StringJoiner(", ", "states: [", "]\n");
        StringJoiner guard = new StringJoiner(" and ");
        for (int i = 0; i < size; i += 2) {
            states.add("x" + i).add("x" + (i + 1));
            guard.add("(x" + i + " > 0 or x" + (i + 1) + " > 0)");
        }
        List<ReachLeaf> next = step(states + "initial: {box: " + Collections.nCopies(size, "[-1, 1]") + "}\nsteps: 1\n"
                + "modes: [{when: '" + guard + "', next: {x0: x0 + 10}}, {when: otherwise, next: {x0: x0}}]");
        assertTrue(next.size() < 10_000, next.size() + " leaves");
        assertEquals(0, doubts.size());
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            double[] point = random.doubles(size, -0.3, 1).toArray();
            boolean taken = true;
            for (int i = 0; i < size; i += 2) {
                taken &= point[i] > 0 || point[i + 1] > 0;
            }
            point[0] += taken ? 10 : 0;
            assertTrue(holds(next, point), "trial " + trial);
        }
    }

    private static boolean holds(List<ReachLeaf> leaves, double[] point) {
        for (ReachLeaf leaf : leaves) {
            List<Polynomial> values = leaf.values();
            int i = 0;
            while (i < point.length && values.get(i).range().contains(point[i])) {
                i++;
            }
            if (i == point.length) {
                return true;
            }
        }
        return false;
    }
}
