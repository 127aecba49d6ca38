package org.hpz.reach.internal.paths;

/** Enters runs into the extremes, as far as rounding has not carried them away from real trajectories. */
final class Recorder {
    /** An error up to this share of a state's magnitude is mere rounding. */
    private static final double ROUNDING = 1e-14;

    /** Up to this share of the magnitude, or {@link #OF_WIDTH} of the width, a value is moved inward by its error. */
    private static final double OF_MAGNITUDE = 1e-10;

    private static final double OF_WIDTH = 1e-6;

    private final Machine machine;
    private final Audit audit;

    Recorder(Machine machine) {
        this.machine = machine;
        audit = new Audit(machine);
    }

    /** Follows a run to the last step and enters it. */
    void record(Run run, Extremes extremes) {
        run.extend(machine.steps());
        int last = extremes.lastNews(run);
        if (last >= 0) {
            enter(run, last, run.path.copy(), extremes);
        }
    }

    /** Returns false if doubt arose before the last step. */
    private boolean enter(Run run, int last, Path kept, Extremes extremes) {
        audit.start(run);
        for (int step = 0; isTrusted(run, step, extremes); step++) {
            for (int state = 0; state < machine.states; state++) {
                double value = run.state(step, state) + audit.error(state);
                double error = Math.abs(audit.error(state));
                extremes.add(step, state, value, error <= ROUNDING * Math.abs(value) ? 0 : 4 * error, kept);
            }
            if (step == last) {
                return true;
            }
            if (!audit.advance(run, step)) {
                return false;
            }
            extremes.modes().set(run.taken[step]);
        }
        return false;
    }

    private boolean isTrusted(Run run, int step, Extremes extremes) {
        for (int state = 0; state < machine.states; state++) {
            double error = Math.abs(audit.error(state));
            if (!(error <= OF_MAGNITUDE * Math.abs(run.state(step, state))
                    || error <= OF_MAGNITUDE * extremes.magnitude(state)
                    || error <= OF_WIDTH * extremes.width(step, state))) {
                return false;
            }
        }
        return true;
    }
}
