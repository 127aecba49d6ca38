package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;

/**
 * Adds a multiple of one input to each state and parameter.
 *
 * @param input its place among the inputs
 */
record Drift(int input, List<Interval> gains) implements Transfer {
    @Override
    public Landings apply(int step, List<Polynomial> variables) {
        List<Polynomial> values = new ArrayList<>(variables.subList(0, gains.size()));
        for (int i = 0; i < values.size(); i++) {
            if (gains.get(i).magnitude() > 0) {
                List<Polynomial> terms = List.of(values.get(i), variables.get(gains.size() + input));
                values.set(i, Polynomial.affine(Interval.ZERO, List.of(Interval.ONE, gains.get(i)), terms));
            }
        }
        return new Landings(List.of(new Landing(values, List.of(), 0, true)), false);
    }
}
