package org.hpz.reach;

/**
 * The initial states, divided by whether a controller can meet all of the model's properties from them.
 *
 * @param regions the won states as the safe ones, and the lost states as the unsafe ones, with the facts of the run
 * @param controller wins from all the won states
 */
public record Synthesis(SafeSet regions, Controller controller) {
    /** Returns the states from which the controller meets all properties, for all inputs and unknown parameters. */
    public SafeSet.Region won() {
        return regions.safe();
    }

    /** Returns the states from which no controller does. */
    public SafeSet.Region lost() {
        return regions.unsafe();
    }

    /** Returns the rest. */
    public SafeSet.Region undecided() {
        return regions.undecided();
    }
}
