package org.hpz.core.internal.search;

import java.util.Optional;
import java.util.PriorityQueue;
import org.hpz.core.Hpz;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.Emptiness.Rigor;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.PreparedPart;
import org.jspecify.annotations.Nullable;

/** The rigorous solver. Every empty and every bound is proved, whatever the backend says. It keeps no state. */
public final class BranchAndBound implements EmptinessSolver {
    private final Backend backend;

    /** Uses our own simplex and local search. */
    public BranchAndBound() {
        this(Backend.BUILTIN);
    }

    /** Leaves the numerical work to a backend. */
    public BranchAndBound(Backend backend) {
        this.backend = backend;
    }

    @Override
    public Emptiness check(Hpz set, Budget budget) {
        long nodes = budget.maxNodes();
        if (nodes <= 0 || budget.isExpired()) {
            return set.parts().isEmpty() ? new Emptiness.Empty(Rigor.PROVED) : unknown(budget, true);
        }
        if (set.parts().size() == 1 && Screen.suits(set.parts().get(0))) {
            Emptiness answer = Screen.check(set.parts().get(0), backend, budget);
            if (answer != null || --nodes == 0) {
                return answer != null ? answer : unknown(budget, true);
            }
        }
        Search search = new Search();
        for (Part part : set.parts()) {
            search.add(part, Polynomial.ZERO, budget);
        }
        search.run(0, nodes, budget);
        if (search.best != null) {
            return search.best.answer();
        }
        return search.bound() > 0 ? new Emptiness.Empty(Rigor.PROVED) : unknown(budget, !search.open.isEmpty());
    }

    @Override
    public Extremum bound(Hpz set, int coordinate, boolean upper, double tolerance, Budget budget) {
        Search search = new Search();
        for (Part part : set.parts()) {
            Polynomial row = part.values().get(coordinate);
            search.add(part, upper ? row.negate() : row, budget);
        }
        search.run(tolerance, budget.maxNodes(), budget);
        double sign = upper ? 1 : -1;
        Candidate best = search.best;
        return new Extremum(
                -sign * search.bound() + 0.0,
                best == null ? Optional.empty() : Optional.of(best.witness(coordinate, sign)),
                Rigor.PROVED);
    }

    @Override
    public PreparedPart prepare(Part part) {
        return new PreparedRelaxation(part, backend, EmptinessSolver.super.prepare(part));
    }

    private static Emptiness unknown(Budget budget, boolean spent) {
        if (!spent) {
            return new Emptiness.Unknown("neither a point nor a proof was found within the precision of doubles");
        }
        return new Emptiness.Unknown(
                budget.isExpired() ? "the time ran out, or the work was cancelled" : "the limit on nodes was reached");
    }

    /** Minimizes over all parts at once, so that a hard part cannot hide an easy answer in another. */
    private final class Search {
        final PriorityQueue<PartSearch> open = new PriorityQueue<>();

        @Nullable
        Candidate best;

        private double bestValue = Double.POSITIVE_INFINITY;
        private double closedBound = Double.POSITIVE_INFINITY;
        private int parts;
        private final OpenBoxes.Room room = new OpenBoxes.Room();

        void add(Part part, Polynomial objective, Budget budget) {
            file(new PartSearch(part, parts++, objective, backend, budget, room));
        }

        double bound() {
            return open.isEmpty()
                    ? closedBound
                    : Math.min(closedBound, open.element().bound());
        }

        void run(double tolerance, long nodes, Budget budget) {
            for (long visited = 0; !open.isEmpty() && !isWithin(tolerance); visited++) {
                if (visited >= nodes || budget.isExpired()) {
                    for (PartSearch search : open.toArray(new PartSearch[0])) {
                        search.finish();
                        note(search);
                    }
                    return;
                }
                PartSearch search = open.remove();
                search.step();
                file(search);
            }
        }

        private boolean isWithin(double tolerance) {
            double least = open.element().bound();
            return best != null && (bestValue <= least || bestValue - least <= tolerance);
        }

        private void file(PartSearch search) {
            note(search);
            if (search.isOpen()) {
                open.add(search);
            } else {
                closedBound = Math.min(closedBound, search.bound());
            }
        }

        private void note(PartSearch search) {
            if (search.bestValue() < bestValue) {
                best = search.best();
                bestValue = search.bestValue();
            }
        }
    }
}
