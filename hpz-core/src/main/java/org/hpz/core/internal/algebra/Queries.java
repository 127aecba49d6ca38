package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Answer;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.Witness;

/** The questions that are one call of a solver. */
public final class Queries {
    private Queries() {}

    public static Answer isEmpty(Emptiness answer) {
        if (answer instanceof Emptiness.Empty) {
            return Answer.YES;
        }
        return answer instanceof Emptiness.NonEmpty ? Answer.NO : Answer.UNKNOWN;
    }

    /** Bounds the direction as one more coordinate, so that the witness also holds a point of the set. */
    public static Extremum support(
            Hpz set, Interval[] direction, double tolerance, EmptinessSolver solver, Budget budget) {
        int dimension = set.dimension();
        List<Part> longer = new ArrayList<>();
        for (Part given : set.parts()) {
            Part part = Parts.withExplicitErrors(given);
            List<Polynomial> values = new ArrayList<>(part.values());
            values.addAll(Parts.linear(part, new Interval[][] {direction}).values());
            longer.add(new Part(values, part.constraints()));
        }
        Extremum found = solver.bound(Hpz.of(dimension + 1, longer), dimension, true, tolerance, budget);
        return new Extremum(
                found.bound(),
                found.witness()
                        .map(at ->
                                new Witness(at.part(), at.factors(), at.point().subList(0, dimension))),
                found.rigor());
    }
}
