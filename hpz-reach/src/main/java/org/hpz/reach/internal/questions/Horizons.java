package org.hpz.reach.internal.questions;

import java.util.ArrayList;
import java.util.List;
import org.hpz.reach.internal.engine.Engine;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.engine.Outcome;
import org.hpz.reach.internal.model.ModelData;

/**
 * Bounds very many steps by way of shorter runs. An engine sets up tables and trajectories for all steps before it bounds
 * the first, so a single run that is short of time or memory would have nothing to report.
 */
public final class Horizons {
    private static final int SHORTEST = 2048;
    private static final int GROWTH = 8;

    /** About the bytes that a run and its result take for each step, and for each state of each step. */
    private static final long STEP_BYTES = 500;

    private static final long STATE_BYTES = 250;

    private Horizons() {}

    /** Returns the bounds of as many steps as fit in the time and in a heap of this size. */
    public static Outcome reach(Job job, Engine engine, long heapBytes) {
        ModelData model = job.model();
        long fitting = heapBytes / (STEP_BYTES + STATE_BYTES * model.states().size());
        int last = (int) Math.min(model.steps(), Math.max(SHORTEST, fitting));
        Outcome outcome = upTo(last, job, engine);
        int bounded = outcome.steps().size();
        if (bounded > model.steps()) {
            return outcome;
        }
        List<String> warnings = new ArrayList<>(outcome.warnings());
        warnings.removeIf(warning -> warning.endsWith("is never entered"));
        if (warnings.stream().noneMatch(warning -> warning.contains("could not be bounded"))) {
            warnings.add("step " + bounded + " could not be bounded. "
                    + (bounded > last
                            ? "The heap has no room for more steps; try a larger one, as with HPZ_JAVA_OPTS=-Xmx8g"
                            : "The run was stopped; try a longer --timeout"));
        }
        return new Outcome(outcome.steps(), List.of(), warnings);
    }

    private static Outcome upTo(int last, Job job, Engine engine) {
        if (last / GROWTH < SHORTEST) {
            return engine.reach(endingAt(last, job));
        }
        Outcome shorter = upTo(last / GROWTH, Jobs.withShareOfTime(job, 2), engine);
        if (job.budget().isExpired()) {
            return shorter;
        }
        // If half of the time was too little for the shorter run, the other half is better spent on that.
        Outcome longer = engine.reach(endingAt(shorter.steps().size() > last / GROWTH ? last : last / GROWTH, job));
        return longer.steps().size() >= shorter.steps().size() ? longer : shorter;
    }

    private static Job endingAt(int last, Job job) {
        ModelData model = job.model();
        return last == model.steps() ? job : Jobs.about(job, model.with(last, List.of()), job.keepSets());
    }
}
