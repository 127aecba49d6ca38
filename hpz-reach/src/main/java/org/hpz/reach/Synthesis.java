package org.hpz.reach;

/** The initial states, divided by whether a controller can meet all of the model's properties from them. It is immutable. */
public final class Synthesis {
    private final SafeSet regions;
    private final Controller controller;

    Synthesis(SafeSet regions, Controller controller) {
        this.regions = regions;
        this.controller = controller;
    }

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

    /** Returns a controller that wins from all the won states. */
    public Controller controller() {
        return controller;
    }

    /**
     * Returns the three regions with the facts of the run, for {@link ResultFiles} and for pictures, which call them won and lost.
     * Its safe states are the won ones, and its unsafe states the lost ones.
     */
    public SafeSet regions() {
        return regions;
    }
}
