package org.hpz.reach.internal.plugin;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.hpz.core.Hpz;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.PreparedPart;
import org.hpz.core.spi.SupportBound;
import org.hpz.core.spi.Witness;
import org.jspecify.annotations.Nullable;

/** Hands each call to the calling thread's own solver, measures it, and notes answers that are not proved. */
final class SolverPool implements EmptinessSolver {
    private final Bindings bindings;
    private final Blame blame;
    private final boolean shared;
    private final Map<Thread, EmptinessSolver> solvers = new ConcurrentHashMap<>();
    private final Meter meter = new Meter();
    private volatile boolean rigorous = true;
    private volatile boolean closed;

    /** The first solver serves the calling thread. */
    SolverPool(Bindings bindings, EmptinessSolver first, Blame blame) {
        this.bindings = bindings;
        this.blame = blame;
        shared = bindings.isSingleton(EmptinessSolver.class);
        solvers.put(Thread.currentThread(), first);
    }

    @Override
    public Emptiness check(Hpz set, Budget budget) {
        EmptinessSolver solver = own();
        return noted(ask(solver, () -> solver.check(set, budget)), set);
    }

    private Emptiness noted(Emptiness answer, Hpz set) {
        if (answer instanceof Emptiness.Empty empty) {
            note(empty.rigor());
        } else if (answer instanceof Emptiness.NonEmpty found) {
            checkShape(found.witness(), set);
        }
        return answer;
    }

    @Override
    public Extremum bound(Hpz set, int coordinate, boolean upper, double tolerance, Budget budget) {
        EmptinessSolver solver = own();
        Extremum answer = ask(solver, () -> solver.bound(set, coordinate, upper, tolerance, budget));
        note(answer.bound(), answer.rigor());
        answer.witness().ifPresent(witness -> checkShape(witness, set));
        return answer;
    }

    @Override
    public PreparedPart prepare(Part part) {
        return new Prepared(part, own());
    }

    /** Stays with the solver that made it, on whichever thread it is used. It prepares at the first question. */
    private final class Prepared implements PreparedPart {
        private final Part part;
        private final EmptinessSolver solver;
        private @Nullable PreparedPart prepared;

        Prepared(Part part, EmptinessSolver solver) {
            this.part = part;
            this.solver = solver;
        }

        private PreparedPart prepared() {
            if (prepared == null) {
                prepared = Objects.requireNonNull(solver.prepare(part), "prepare returned null");
            }
            return prepared;
        }

        @Override
        public Emptiness check(Budget budget) {
            return noted(ask(solver, () -> prepared().check(budget)), Hpz.of(part));
        }

        @Override
        public SupportBound maximize(Polynomial row, double goal, double tolerance, Budget budget) {
            SupportBound answer = ask(solver, () -> prepared().maximize(row, goal, tolerance, budget));
            note(answer.bound(), answer.rigor());
            return answer;
        }
    }

    Blame blame() {
        return blame;
    }

    Meter meter() {
        return meter;
    }

    boolean rigorous() {
        return rigorous;
    }

    /** Closes every solver that was made for this run, even if one of them fails to close. */
    void closeAll() {
        closed = true;
        RuntimeException failure = null;
        for (EmptinessSolver solver : solvers.values()) {
            try {
                if (!shared) {
                    solver.close();
                }
            } catch (RuntimeException e) {
                failure = blame.threw(e);
            }
        }
        solvers.clear();
        if (failure != null) {
            throw failure;
        }
    }

    private <T> T ask(EmptinessSolver solver, Supplier<T> question) {
        T answer;
        long start = System.nanoTime();
        try {
            // A solver is waited for only if a user bound it as a singleton, or a prepared part has changed threads.
            synchronized (solver) {
                answer = question.get();
            }
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw blame.threw(e);
        } finally {
            meter.finished(start);
        }
        if (answer == null) {
            throw blame.returned("null");
        }
        return answer;
    }

    private EmptinessSolver own() {
        EmptinessSolver solver = solvers.get(Thread.currentThread());
        if (solver == null) {
            if (closed) {
                throw new IllegalStateException("the run has ended, and its solvers are closed");
            }
            solver = bindings.create(Role.SOLVER, EmptinessSolver.class);
            solvers.put(Thread.currentThread(), solver);
        }
        return solver;
    }

    private void note(double bound, Emptiness.Rigor rigor) {
        if (Double.isNaN(bound)) {
            throw blame.unsound("it returned NaN as a bound");
        }
        note(rigor);
    }

    private void note(Emptiness.Rigor rigor) {
        if (rigor != Emptiness.Rigor.PROVED) {
            rigorous = false;
        }
    }

    private void checkShape(Witness witness, Hpz set) {
        if (witness == null
                || witness.point().size() != set.dimension()
                || witness.part() < 0
                || witness.part() >= set.parts().size()) {
            throw blame.returned("a witness that does not fit the set's dimension or its number of parts");
        }
    }
}
