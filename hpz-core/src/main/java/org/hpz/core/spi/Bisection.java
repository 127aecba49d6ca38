package org.hpz.core.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hpz.core.Constraint;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.spi.Emptiness.Rigor;
import org.jspecify.annotations.Nullable;

/** Bounds a coordinate by asking whether the set has a point beyond a level. Levels are signed so that beyond is up. */
final class Bisection {
    private static final int MOST_CHECKS = 200;

    private final EmptinessSolver solver;
    private final Hpz set;
    private final int coordinate;
    private final double sign;
    private final Budget budget;

    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;
    private @Nullable Witness witness;
    private Rigor rigor = Rigor.PROVED;

    Bisection(EmptinessSolver solver, Hpz set, int coordinate, boolean upper, Budget budget) {
        this.solver = solver;
        this.set = set;
        this.coordinate = coordinate;
        this.sign = upper ? 1 : -1;
        this.budget = budget;
        for (Part part : set.parts()) {
            Interval range = part.values().get(coordinate).range();
            low = Math.min(low, upper ? range.lower() : -range.upper());
            high = Math.max(high, upper ? range.upper() : -range.lower());
        }
    }

    Extremum run(double tolerance) {
        ask(Double.NEGATIVE_INFINITY);
        for (int checks = 1; checks < MOST_CHECKS && high - low > tolerance && !budget.isExpired(); checks++) {
            double level = low / 2 + high / 2;
            if (!(low < level && level < high)) {
                break;
            }
            ask(level);
        }
        return new Extremum(sign * high, Optional.ofNullable(witness), rigor);
    }

    private void ask(double level) {
        Emptiness answer = solver.check(beyond(level), budget);
        if (answer instanceof Emptiness.Empty empty) {
            high = level;
            rigor = empty.rigor() == Rigor.PROVED ? rigor : Rigor.NUMERICAL;
            return;
        }
        // An undecided level is passed over too, since one further out may still be decided.
        low = Math.max(low, level);
        if (answer instanceof Emptiness.NonEmpty found && reach(found.witness()) > reach(witness)) {
            witness = found.witness();
            low = Math.max(low, reach(witness));
        }
    }

    private double reach(@Nullable Witness point) {
        return point == null ? Double.NEGATIVE_INFINITY : sign * point.point().get(coordinate);
    }

    private Hpz beyond(double level) {
        Interval side = Interval.of(level, Double.POSITIVE_INFINITY);
        List<Part> parts = new ArrayList<>();
        for (Part part : set.parts()) {
            List<Constraint> constraints = new ArrayList<>(part.constraints());
            constraints.add(new Constraint(part.values().get(coordinate), sign > 0 ? side : side.negate()));
            parts.add(new Part(part.values(), constraints));
        }
        return Hpz.of(set.dimension(), parts);
    }
}
