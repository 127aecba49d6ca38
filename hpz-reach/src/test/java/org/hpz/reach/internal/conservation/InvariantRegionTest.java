package org.hpz.reach.internal.conservation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hpz.core.Interval;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Models;
import org.hpz.reach.Pipeline;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.plugin.Wiring;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.trajectory.search.InnerBoxes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InvariantRegionTest {
    private static final LeafAlgebra ALGEBRA =
            new LeafAlgebra(Wiring.open(Pipeline.defaults()).plugins(), Budget.nodes(1));

    private static Transition model(String next, String always) {
        return new Transition(ModelData.of(Models.parse("""
                states: [x, y, z]
                initial: {box: [[0.9, 0.95], [0.01, 0.05], [0, 0]]}
                inputs: {u: [0.1, 0.3]}
                steps: 1
                next: {%s}
                properties: [{always: '%s'}]
                """.formatted(next, always))));
    }

    private static InvariantRegion region(Transition step) {
        ModelData model = step.model();
        return Objects.requireNonNull(InvariantRegion.around(
                List.of(ReachLeaf.ofBox(model.initialBox(), 2)),
                0,
                step,
                model.properties().get(0).condition().negate(),
                ALGEBRA));
    }

    /** Each that is refused either breaks its bound or leaves a domain, though perhaps only after very many steps. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            x: x - u*x*y, y: y + x*y*u - 0.1*y, z: z + 0.1*y                         | 0 <= y <= 1.001      | true
            x: x - u*x*y, y: y + x*y*u - 0.1*y, z: z + 0.10000000000000000001*y + 1e-30 | z <= 1.001        | false
            x: x - u*x*y/(x + y + z), y: 0.9*y + u*x*y/(x + y + z), z: z + 0.1*y     | z <= 1.001           | true
            x: 0.99*x - u*x*y + 0.012, y: 0.89*y + u*x*y, z: 0.99*z + 0.1*y          | x + y + z <= 1.201   | true
            x: 0.99*x - u*x*y + 0.012, y: 0.89*y + u*x*y, z: 0.99*z + 0.1*y          | x + y + z <= 1.199   | false
            x: 'if(x > y, x - u, x + z)', y: 'if(x > y, y + u, y - z)'               | x + y <= 1.001       | true
            x: 'if(x > y, x - u, x + u)', y: 'if(x >= 2*y, y + u, y - u)'            | abs(x + y) <= 1.001  | false
            x: cos(u)*x - sin(u)*y, y: sin(u)*x + cos(u)*y                           | abs(x + y) <= 1.35   | true
            x: cos(u)*x - sin(u)*y, y: sin(u)*x + cos(u)*y                           | abs(x + y) <= 1.34   | false
            x: (x - y)/sqrt(2), y: (x + y)/sqrt(2), z: 1/(x^2 + y^2)                 | x <= 0.96            | true
            x: 0.96*x - 0.28*y, y: 0.28*x + 0.96*y, z: sqrt(x + 0.9)                 | x <= 0.96            | false
            x: 0.96*x - 0.28*y, y: 0.28000000000000000001*x + 0.96*y                 | x <= 2               | false
            x: x + 0.1*(y - 0.4*(x - 2)), y: y - 0.4*(x - 2)                         | x <= 3.11            | true
            x: x + 0.1*(y - 0.4*(x - 2)), y: y - 0.4*(x - 2)                         | x <= 3.1             | false
            """)
    void provesJustWhatFollows(String next, String always, boolean proved) {
        assertEquals(proved, region(model(next, always)).excludesErrorsAndUnwanted());
    }

    @Test
    void trajectoriesOfRandomCompartmentsStayInside() {
        Random random = new Random(8);
        List<String> flows = List.of("x*y", "u*x", "y", "y*z", "z^2", "u*x*z", "abs(y - x)", "1", "min(x, 0.5)");
        int bounded = 0;
        for (int trial = 0; trial < 40; trial++) {
            String[] next = {"x: x", "y: y", "z: z", ""};
            for (int count = 0; count < 3; count++) {
                String flow = "0." + (1 + random.nextInt(6)) + "*" + flows.get(random.nextInt(flows.size()));
                int from = Math.max(
                        0,
                        "xyz".indexOf(flow.replaceAll("[^xyz]", "").concat("x").charAt(0)));
                next[from] += " - " + flow;
                next[random.nextInt(4)] += " + " + flow;
            }
            String text = Stream.of(next)
                    .limit(3)
                    .map(line -> line.replace(": ", ": '") + "'")
                    .collect(Collectors.joining(", "));
            Transition step = model(text, "x <= 1");
            List<Interval> box = region(step).box();
            bounded += box.stream().allMatch(Interval::isBounded) ? 1 : 0;
            InnerBoxes seen = new InnerBoxes(step, 60, Budget.nodes(1));
            seen.sample(6);
            for (int k = 0; k <= 60; k++) {
                for (int i = 0; i < 3; i++) {
                    assertTrue(box.get(i).plus(Interval.around(0, 1e-12)).contains(seen.range(k, i)), text);
                }
            }
        }
        assertTrue(bounded >= 5, "bounded: " + bounded);
    }
}
