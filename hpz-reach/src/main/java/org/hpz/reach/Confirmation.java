package org.hpz.reach;

/**
 * What replaying a counterexample in rigorous arithmetic has shown.
 *
 * @param status whether it is a counterexample
 * @param reason the finding in words
 * @param trajectory the states, as far as they could be followed
 */
public record Confirmation(Status status, String reason, Trajectory trajectory) {
    /** Whether a trajectory is a counterexample. */
    public enum Status {
        /** It is proved to lie in the model's sets, to take open modes, and to break the property at its step or time. */
        CONFIRMED,
        /** It is proved to fail in one of these. */
        REJECTED,
        /** Neither could be proved. */
        UNDECIDED
    }
}
