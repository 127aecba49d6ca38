package org.hpz.reach;

/** Hears how a run is getting on. It is called often and from any thread, so it should be quick. */
@FunctionalInterface
public interface Progress {
    /** Ignores all reports. */
    Progress NONE = (step, steps, gap) -> {};

    /**
     * Reports the state of the run.
     *
     * @param step the last step that is bounded
     * @param steps the last step that is asked for
     * @param gap what refinement is bringing down to the tolerance, or NaN before it starts
     */
    void report(int step, int steps, double gap);
}
