package org.hpz.reach.internal.paths;

import java.util.Map;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Models;
import org.hpz.reach.internal.model.Dynamics;
import org.hpz.reach.internal.model.ModelData;

/** Small models for the tests, written on one line with a semicolon between their keys. */
final class Fixtures {
    static final Budget UNLIMITED = Budget.nodes(Long.MAX_VALUE);

    private Fixtures() {}

    static Dynamics dynamics(String line) {
        return new Dynamics(ModelData.of(Models.parse(line.replace("; ", "\n"))));
    }

    static InnerBoxes sampled(Dynamics dynamics) {
        InnerBoxes boxes = new InnerBoxes(dynamics, dynamics.model().steps(), UNLIMITED);
        boxes.sample(16);
        return boxes;
    }

    /** Returns boxes whose last step was improved once on every side. */
    static InnerBoxes improved(Dynamics dynamics) {
        InnerBoxes boxes = sampled(dynamics);
        for (int side = 0; side < 2 * dynamics.model().states().size(); side++) {
            boxes.improve(dynamics.model().steps(), side / 2, side % 2 == 1);
        }
        return boxes;
    }

    static Falsifier falsifier(Dynamics dynamics) {
        return new Falsifier(dynamics, dynamics.model().properties().get(0), UNLIMITED);
    }

    static Hint start(double... point) {
        return new Hint(point, Map.of(), new int[0]);
    }
}
