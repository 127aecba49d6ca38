package org.hpz.reach.internal.plugin.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.hpz.core.Hpz;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.audit.LostPoints;
import org.hpz.core.internal.audit.PartPoint;
import org.hpz.core.internal.audit.PointSampler;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.Emptiness.Rigor;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.PreparedPart;
import org.hpz.core.spi.SupportBound;

/** Looks for points in the sets that a solver calls empty, and beyond its bounds. */
public final class CheckedSolver implements EmptinessSolver {
    /** The parts of a union that are sampled in one call. */
    private static final int PARTS = 4;

    /** An answer without a proof may be off by this share of a row's size: ten times the usual tolerance of solvers. */
    private static final double TOLERANCE = 1e-5;

    private final EmptinessSolver solver;
    private final Consumer<String> fault;
    private final CallSampler checks = new CallSampler();
    private final CallSampler bounds = new CallSampler();
    private final CallSampler preparedChecks = new CallSampler();
    private final CallSampler preparedBounds = new CallSampler();

    /** Takes who hears what the solver has lost. */
    public CheckedSolver(EmptinessSolver solver, Consumer<String> fault) {
        this.solver = solver;
        this.fault = fault;
    }

    @Override
    public Emptiness check(Hpz set, Budget budget) {
        return checked(solver.check(set, budget), set, checks);
    }

    @Override
    public Extremum bound(Hpz set, int coordinate, boolean upper, double tolerance, Budget budget) {
        Extremum answer = solver.bound(set, coordinate, upper, tolerance, budget);
        beyond(set, coordinate, upper, answer.bound(), answer.rigor(), bounds)
                .ifPresent(lost -> fault.accept("it gave " + answer.bound() + " as the " + (upper ? "upper" : "lower")
                        + " bound of coordinate " + coordinate + " of a set that holds the point " + lost));
        return answer;
    }

    @Override
    public PreparedPart prepare(Part part) {
        PreparedPart prepared = solver.prepare(part);
        return new PreparedPart() {
            @Override
            public Emptiness check(Budget budget) {
                return checked(prepared.check(budget), Hpz.of(part), preparedChecks);
            }

            @Override
            public SupportBound maximize(Polynomial row, double goal, double tolerance, Budget budget) {
                SupportBound answer = prepared.maximize(row, goal, tolerance, budget);
                checkMaximum(part, row, answer);
                return answer;
            }
        };
    }

    private Emptiness checked(Emptiness answer, Hpz set, CallSampler calls) {
        if (answer instanceof Emptiness.Empty empty) {
            search(
                            set,
                            empty.rigor(),
                            calls,
                            (part, random) ->
                                    PointSampler.points(part, random).stream().findFirst())
                    .ifPresent(lost -> fault.accept("it called a set empty that holds the point " + lost));
        }
        return answer;
    }

    private void checkMaximum(Part part, Polynomial row, SupportBound answer) {
        if (answer.bound() >= row.range().upper()) {
            return;
        }
        int last = part.values().size();
        List<Polynomial> rows = new ArrayList<>(part.values());
        rows.add(row);
        beyond(Hpz.of(new Part(rows, part.constraints())), last, true, answer.bound(), answer.rigor(), preparedBounds)
                .ifPresent(lost -> fault.accept("it gave " + answer.bound() + " as the upper bound of a row that is "
                        + lost.coordinates().get(last).doubleValue() + " at the point "
                        + new PartPoint(lost.factors(), lost.coordinates().subList(0, last))));
    }

    private static Optional<PartPoint> beyond(
            Hpz set, int coordinate, boolean upper, double bound, Rigor rigor, CallSampler calls) {
        return search(set, rigor, calls, (part, random) -> {
            double size = part.values().get(coordinate).range().magnitude();
            double slack = rigor == Rigor.PROVED || !Double.isFinite(size) ? 0 : TOLERANCE * size;
            return LostPoints.ofBound(part, coordinate, upper, upper ? bound + slack : bound - slack, random);
        });
    }

    private static Optional<PartPoint> search(
            Hpz set, Rigor rigor, CallSampler calls, BiFunction<Part, Random, Optional<PartPoint>> finder) {
        return calls.next(Math.min(PARTS, set.parts().size()) * CallSampler.size(set))
                .flatMap(random -> CallSampler.some(set.parts(), PARTS, random).stream()
                        .map(part -> rigor == Rigor.PROVED ? part : PointSampler.inside(part, TOLERANCE))
                        .flatMap(part -> finder.apply(part, random).stream())
                        .findFirst());
    }
}
