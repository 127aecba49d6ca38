package org.hpz.reach.internal.trajectory.search;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expressions;
import org.hpz.reach.Models;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Transition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares with the boxes that another program attained on the benchmark suite. */
class AttainedTest {
    private static final Path SUITE = Path.of("../hpz-benchmarks/src/main/resources/org/hpz/benchmarks/suite");

    private static Transition read(String name) {
        return new Transition(ModelData.of(Models.read(SUITE.resolve(name + ".yaml"))));
    }

    private static double attained(DocNode boxes, String side, int step, int state) {
        return boxes.require(side)
                .items()
                .get(step)
                .items()
                .get(state)
                .decimal()
                .doubleValue();
    }

    private static void assertAttains(String name, ModelData model, InnerBoxes inner, boolean improve) {
        DocNode boxes = Documents.read(SUITE.resolve(name + ".attained.json"));
        for (int step = model.steps(); step >= 0; step -= 1 + model.steps() / 40) {
            for (int state = 0; state < model.states().size(); state++) {
                if (improve) {
                    inner.improve(step, state, false);
                    inner.improve(step, state, true);
                }
                double ratio = inner.range(step, state).width()
                        / (attained(boxes, "upper", step, state) - attained(boxes, "lower", step, state));
                assertTrue(ratio > 0.998 && ratio < 1.03, "step " + step + ", state " + state + ": " + ratio);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tanks", "unicycle", "reactor"})
    void oneClimbPerBoundFindsTheBestInputs(String name) {
        Transition transition = read(name);
        assertAttains(name, transition.model(), Fixtures.sampled(transition), true);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pwna-noisy", "pwna-wide"})
    void aBeamFindsTheBestSequencesOfModes(String name) {
        Transition transition = read(name);
        InnerBoxes inner = Fixtures.sampled(transition);
        inner.explore(100_000_000, 1);
        assertAttains(name, transition.model(), inner, false);
    }

    @Test
    void aBeamRefutesBoundsJustInsideTheAttainedBox() {
        Transition transition = read("pwna-noisy");
        DocNode boxes = Documents.read(SUITE.resolve("pwna-noisy.attained.json"));
        for (int state = 0; state < 2; state++) {
            double lower = attained(boxes, "lower", 20, state);
            double upper = attained(boxes, "upper", 20, state);
            String name = transition.model().states().get(state);
            double margin = 0.002 * (upper - lower);
            for (String claim : List.of(name + " >= " + (lower + margin), name + " <= " + (upper - margin))) {
                Condition condition =
                        Expressions.parseCondition(claim, transition.model().states());
                Property property = new Property("p", Property.Kind.ALWAYS, condition, null, 20, 20, 1);
                assertTrue(
                        new Falsifier(transition, property, Fixtures.UNLIMITED)
                                .explore(50_000_000, 1)
                                .counterexample()
                                .isPresent(),
                        claim);
            }
        }
    }
}
