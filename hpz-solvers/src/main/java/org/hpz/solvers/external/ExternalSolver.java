package org.hpz.solvers.external;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.internal.search.Candidate;
import org.hpz.core.internal.search.NewtonProjection;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.Emptiness.Rigor;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.PreparedPart;
import org.hpz.core.spi.SupportBound;
import org.hpz.core.spi.Witness;
import org.hpz.solvers.external.Minimizer.Outcome;

/**
 * Hands each part to a native solver, slightly enlarged. Its infeasibility and bounds are passed on as numerical. Its solutions
 * count only once they have been moved onto the true constraints; whatever that leaves open, the builtin search finishes.
 */
public final class ExternalSolver implements EmptinessSolver {
    private final EmptinessSolver builtin = new BranchAndBound();
    private final Minimizer session;
    private final int confirm;

    /** Whether it also gets the bounds that are wanted at once. */
    private final boolean allBounds;

    public ExternalSolver(Minimizer session, int confirm, boolean allBounds) {
        this.allBounds = allBounds;
        this.session = session;
        this.confirm = confirm;
    }

    @Override
    public Emptiness check(Hpz set, Budget budget) {
        Emptiness answer = new Emptiness.Empty(Rigor.PROVED);
        for (int index = 0; index < set.parts().size(); index++) {
            Emptiness own = check(set.parts().get(index), budget);
            if (own instanceof Emptiness.NonEmpty found) {
                return new Emptiness.NonEmpty(inPart(index, found.witness()), found.rigor());
            }
            if (!(answer instanceof Emptiness.Unknown) && !own.equals(new Emptiness.Empty(Rigor.PROVED))) {
                answer = own;
            }
        }
        return answer;
    }

    private Emptiness check(Part part, Budget budget) {
        if (part.constraints().isEmpty() || !isWorthAsking(part, budget)) {
            return builtin.check(Hpz.of(part), budget);
        }
        Outcome outcome = session.minimize(part, Polynomial.ZERO, 0, budget);
        if (outcome.bound() == Double.POSITIVE_INFINITY) {
            Emptiness checked = builtin.check(Hpz.of(part), budget.withNodes(confirm));
            return checked instanceof Emptiness.Unknown ? new Emptiness.Empty(Rigor.NUMERICAL) : checked;
        }
        return polish(part, outcome).map(Candidate::answer).orElseGet(() -> builtin.check(Hpz.of(part), budget));
    }

    @Override
    public Extremum bound(Hpz set, int coordinate, boolean upper, double tolerance, Budget budget) {
        Direction direction = new Direction(coordinate, upper, tolerance);
        List<Integer> furthestFirst = IntStream.range(0, set.parts().size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        index -> -direction.reach(set.parts().get(index))))
                .toList();
        double reach = Double.NEGATIVE_INFINITY;
        Optional<Witness> best = Optional.empty();
        Rigor rigor = Rigor.PROVED;
        for (int index : furthestFirst) {
            Part part = set.parts().get(index);
            if (direction.reach(part) <= direction.reach(best) + tolerance) {
                reach = Math.max(reach, direction.reach(part));
                break;
            }
            Extremum own = bound(part, direction, budget);
            reach = Math.max(reach, direction.sign() * own.bound());
            rigor = own.rigor() == Rigor.PROVED ? rigor : Rigor.NUMERICAL;
            if (direction.reach(own.witness()) > direction.reach(best)) {
                best = own.witness().map(witness -> inPart(index, witness));
            }
        }
        return new Extremum(direction.sign() * reach + 0.0, best, rigor);
    }

    private Extremum bound(Part part, Direction direction, Budget budget) {
        if (!isWorthAsking(part, budget)) {
            return direction.bound(builtin, part, budget);
        }
        Polynomial row = part.values().get(direction.coordinate());
        Outcome outcome = session.minimize(part, direction.upper() ? row.negate() : row, direction.tolerance(), budget);
        double reach = Math.min(-outcome.bound(), direction.reach(part));
        Optional<Witness> witness =
                polish(part, outcome).map(found -> found.witness(direction.coordinate(), direction.sign()));
        double gap = reach - direction.reach(witness);
        if (reach != Double.NEGATIVE_INFINITY && !(gap >= 0 && gap <= direction.tolerance())) {
            return finish(part, direction, budget, reach, witness);
        }
        Extremum checked = direction.bound(builtin, part, budget.withNodes(confirm));
        double attained = Math.max(direction.reach(witness), direction.reach(checked.witness()));
        if (attained > reach) {
            return direction.bound(builtin, part, budget);
        }
        if (direction.sign() * checked.bound() <= attained + direction.tolerance()) {
            return new Extremum(
                    checked.bound(), attained > direction.reach(witness) ? checked.witness() : witness, Rigor.PROVED);
        }
        return new Extremum(direction.sign() * reach, witness, Rigor.NUMERICAL);
    }

    /** The solver has left a gap. Its bound stands where the builtin search neither closes the gap nor does better nor refutes it. */
    private Extremum finish(Part part, Direction direction, Budget budget, double reach, Optional<Witness> witness) {
        Extremum own = direction.bound(builtin, part, budget);
        double proved = direction.sign() * own.bound();
        boolean further =
                direction.reach(witness) > direction.reach(own.witness()) && direction.reach(witness) <= proved;
        Optional<Witness> best = further ? witness : own.witness();
        boolean stands = reach >= direction.reach(best)
                && proved - direction.reach(best) > direction.tolerance()
                && reach < proved
                && reach < direction.reach(part);
        return stands
                ? new Extremum(direction.sign() * reach, best, Rigor.NUMERICAL)
                : new Extremum(own.bound(), best, Rigor.PROVED);
    }

    /** A native call takes milliseconds, and the adaptive engine asks for a hundred thousand quick bounds a second. */
    @Override
    public PreparedPart prepare(Part part) {
        PreparedPart asked = EmptinessSolver.super.prepare(part);
        PreparedPart quick = allBounds ? asked : builtin.prepare(part);
        return new PreparedPart() {
            @Override
            public Emptiness check(Budget budget) {
                return asked.check(budget);
            }

            @Override
            public SupportBound maximize(Polynomial row, double goal, double tolerance, Budget budget) {
                return (budget.maxNodes() > 1 ? asked : quick).maximize(row, goal, tolerance, budget);
            }
        };
    }

    /** The solver must not be given reversed bounds, and has nothing to add where the budget is spent. */
    private static boolean isWorthAsking(Part part, Budget budget) {
        return budget.maxNodes() > 0
                && !budget.isExpired()
                && part.constraints().stream()
                        .noneMatch(c -> c.bounds().intersect(c.row().range()).isEmpty());
    }

    /** A point that misses by more than rounding is not taken, since a proof of emptiness must be tried first. */
    private static Optional<Candidate> polish(Part part, Outcome outcome) {
        return Optional.ofNullable(outcome.factors())
                .flatMap(factors -> NewtonProjection.nearby(part, factors))
                .map(witness -> new Candidate(part, 0, witness.factors()))
                .filter(candidate -> candidate.meetsConstraints(true));
    }

    private static Witness inPart(int index, Witness witness) {
        return new Witness(index, witness.factors(), witness.point());
    }

    @Override
    public void close() {
        session.close();
    }

    /** Measures how far things reach along a coordinate, signed so that further is more. */
    private record Direction(int coordinate, boolean upper, double tolerance) {
        double sign() {
            return upper ? 1 : -1;
        }

        double reach(Part part) {
            Interval range = part.values().get(coordinate).range();
            return upper ? range.upper() : -range.lower();
        }

        double reach(Optional<Witness> witness) {
            return witness.map(found -> sign() * found.point().get(coordinate)).orElse(Double.NEGATIVE_INFINITY);
        }

        Extremum bound(EmptinessSolver solver, Part part, Budget budget) {
            return solver.bound(Hpz.of(part), coordinate, upper, tolerance, budget);
        }
    }
}
