package org.hpz.reach.internal.trajectory.search;

import java.util.Map;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Models;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.Hint;

/** Small models for the tests, written on one line with a semicolon between their keys. */
final class Fixtures {
    static final Budget UNLIMITED = Budget.nodes(Long.MAX_VALUE);

    private Fixtures() {}

    static Transition transition(String line) {
        return new Transition(ModelData.of(Models.parse(line.replace("; ", "\n"))));
    }

    static InnerBoxes sampled(Transition transition) {
        InnerBoxes boxes = new InnerBoxes(transition, transition.model().steps(), UNLIMITED);
        boxes.sample(16);
        return boxes;
    }

    /** Returns boxes whose last step was improved once on every side. */
    static InnerBoxes improved(Transition transition) {
        InnerBoxes boxes = sampled(transition);
        for (int side = 0; side < 2 * transition.model().states().size(); side++) {
            boxes.improve(transition.model().steps(), side / 2, side % 2 == 1);
        }
        return boxes;
    }

    /** Lets beams and mutations loose on the first state at one step, and returns the boxes. */
    static InnerBoxes explored(InnerBoxes boxes, int step) {
        for (int seed = 0; seed < 4; seed++) {
            boxes.explore(100_000, seed);
            boxes.mutate(step, 0, seed % 2 == 0, seed);
        }
        return boxes;
    }

    static Falsifier falsifier(Transition transition) {
        return new Falsifier(transition, transition.model().properties().get(0), UNLIMITED);
    }

    static Hint start(double... point) {
        return new Hint(point, Map.of(), new int[0]);
    }
}
