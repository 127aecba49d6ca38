package org.hpz.benchmarks;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.reach.Provenance;
import org.jspecify.annotations.Nullable;

/**
 * The measurements of one problem under one pipeline.
 *
 * @param found holds the answer, unless the run gave none
 * @param rigorous whether no unchecked word of the solver was used
 * @param seconds the median time of the repeats, or NaN
 * @param usage the plug-ins' work in that repeat
 * @param message what went wrong
 */
public record SetRun(
        SetProblem problem,
        String pipeline,
        Status status,
        @Nullable Interval found,
        boolean rigorous,
        double seconds,
        List<Provenance.Usage> usage,
        @Nullable String message) {
    /** How a run ended. */
    public enum Status {
        /** It is decided, or bounded within the tolerance. */
        SOLVED,
        /** It ended in time without that. */
        UNDECIDED,
        TIMEOUT,
        /** It contradicts the known answer. */
        WRONG,
        /** It gave no result. */
        FAILED
    }

    static SetRun without(SetProblem problem, String pipeline, Status status, double seconds, String message) {
        return new SetRun(problem, pipeline, status, null, false, seconds, List.of(), message);
    }

    public boolean solved() {
        return status == Status.SOLVED;
    }

    /** Returns the answer in words. */
    public String answer() {
        return found == null ? "-" : problem.describe(found);
    }

    boolean contradicts(SetRun other) {
        return found != null && other.found != null && problem.contradict(found, other.found);
    }
}
