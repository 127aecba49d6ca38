package org.hpz.solvers.scip;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.solvers.external.Minimizer;
import org.hpz.solvers.external.WidenedRow;
import org.jspecify.annotations.Nullable;

/** One native SCIP instance, which solves one problem after another and is freed by {@link #close}. */
final class ScipSession implements Minimizer {
    private static final long POLL_MILLIS = 20;
    private static final double MOST_MEGABYTES = 2048;

    /** Creating and freeing an instance touches global state of SCIP's dependencies. */
    private static final Object LIFECYCLE = new Object();

    private final ScipLibrary library;
    private final ScheduledThreadPoolExecutor watchdog = new ScheduledThreadPoolExecutor(1, ScipSession::daemon);
    private @Nullable Pointer instance;

    /** Guarded by this, so that the watchdog never touches a problem that is being freed. */
    private boolean solving;

    ScipSession(ScipLibrary library) {
        this.library = library;
        watchdog.setRemoveOnCancelPolicy(true);
    }

    @Override
    public Outcome minimize(Part part, Polynomial objective, double tolerance, Budget budget) {
        try {
            Pointer scip = open();
            library.call("createProbBasic", scip, "hpz");
            Outcome outcome;
            try (ScipModel model = new ScipModel(library, scip)) {
                WidenedRow.Goal goal = model.add(part, objective);
                library.call("setRealParam", scip, "limits/absgap", goal.gapFor(tolerance));
                solve(scip, budget);
                outcome = library.meansInfeasible(library.integer("getStatus", scip))
                        ? Outcome.INFEASIBLE
                        : new Outcome(goal.bound(library.real("getDualbound", scip)), model.solution());
            }
            library.call("freeProb", scip);
            return outcome;
        } catch (ScipLibrary.Failure e) {
            // The instance is in no known state, so the next problem gets a new one.
            free();
            return Outcome.NOTHING;
        }
    }

    /** Returns how many bytes of native memory SCIP says it is using. */
    long memoryInUse() {
        return instance == null ? 0 : library.longInteger("getMemUsed", instance);
    }

    private Pointer open() {
        if (instance != null) {
            return instance;
        }
        PointerByReference created = new PointerByReference();
        Pointer scip;
        synchronized (LIFECYCLE) {
            library.call("create", created);
            scip = created.getValue();
            instance = scip;
            library.procedure("setMessagehdlrQuiet", scip, 1);
            library.call("includeDefaultPlugins", scip);
        }
        // SCIP would swallow Ctrl-C.
        library.call("setBoolParam", scip, "misc/catchctrlc", 0);
        // Our own projection polishes solutions, and the NLP solver is slow and does not hear interruptions.
        library.call("setBoolParam", scip, "nlp/disable", 1);
        library.call("setRealParam", scip, "limits/memory", MOST_MEGABYTES);
        return scip;
    }

    private void solve(Pointer scip, Budget budget) {
        library.call("setRealParam", scip, "limits/time", budget.remaining().toNanos() * 1e-9);
        library.call("setLongintParam", scip, "limits/totalnodes", Math.max(0, budget.maxNodes()));
        setSolving(true);
        Future<?> watch = watchdog.scheduleWithFixedDelay(
                () -> interruptIfExpired(scip, budget), POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
        try {
            library.call("solve", scip);
        } finally {
            setSolving(false);
            watch.cancel(false);
        }
    }

    private synchronized void setSolving(boolean value) {
        solving = value;
    }

    private synchronized void interruptIfExpired(Pointer scip, Budget budget) {
        if (solving && budget.isExpired()) {
            // It may refuse between two stages; the next poll asks again.
            library.integer("interruptSolve", scip);
        }
    }

    private void free() {
        if (instance != null) {
            synchronized (LIFECYCLE) {
                library.integer("free", new PointerByReference(instance));
            }
            instance = null;
        }
    }

    @Override
    public void close() {
        watchdog.shutdownNow();
        free();
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "hpz-scip-watchdog");
        thread.setDaemon(true);
        return thread;
    }
}
