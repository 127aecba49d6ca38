package org.hpz.core.spi;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;

/** Keeps nothing between questions, and puts each to the solver as a set of its own. */
record UnpreparedPart(EmptinessSolver solver, Part part) implements PreparedPart {
    @Override
    public Emptiness check(Budget budget) {
        return solver.check(Hpz.of(part), budget);
    }

    @Override
    public SupportBound maximize(Polynomial row, double goal, double tolerance, Budget budget) {
        double known = row.range().upper();
        if (known <= goal) {
            return SupportBound.of(known, Emptiness.Rigor.PROVED);
        }
        // Where any precision will do, one check beyond the goal tells more than a bound.
        if (tolerance == Double.POSITIVE_INFINITY && Double.isFinite(goal)) {
            return solver.check(beyond(row, goal), budget) instanceof Emptiness.Empty empty
                    ? SupportBound.of(goal, empty.rigor())
                    : SupportBound.of(known, Emptiness.Rigor.PROVED);
        }
        Part line = new Part(List.of(row), part.constraints());
        Extremum extremum = solver.bound(Hpz.of(line), 0, true, tolerance, budget);
        SupportBound bound = SupportBound.of(Math.min(known, extremum.bound()), extremum.rigor());
        Witness witness = extremum.witness().orElse(null);
        if (witness == null) {
            return bound;
        }
        Basis basis = line.aligned().values().get(0).basis();
        return bound.withPlace(basis, witness.valuesOn(basis), witness.point().get(0));
    }

    private Hpz beyond(Polynomial row, double level) {
        List<Constraint> constraints = new ArrayList<>(part.constraints());
        constraints.add(new Constraint(row, Interval.of(level, Double.POSITIVE_INFINITY)));
        return Hpz.of(new Part(List.of(row), constraints));
    }
}
