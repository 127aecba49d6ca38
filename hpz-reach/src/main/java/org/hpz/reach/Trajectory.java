package org.hpz.reach;

import java.util.List;
import java.util.Optional;

/**
 * One run of a model, in doubles. Values stand in the order of the model's names, and every array is a copy. Only this
 * library implements it.
 */
public interface Trajectory {
    /** Returns the last step that has a state, which is -1 if there is none. */
    int lastStep();

    /**
     * Returns the time of a step, which in discrete time is the step itself. In continuous time the steps are the instants,
     * except that the last step of a counterexample is at its own time.
     */
    default double time(int step) {
        return step;
    }

    /**
     * Returns points along a run in continuous time that are close enough to draw it, with both sides of each jump. Each has the
     * time and then the states, in plain floating point. There are none in discrete time.
     */
    default List<double[]> curve() {
        return List.of();
    }

    /** Returns the states at a step from 0 to {@link #lastStep}. */
    double[] state(int step);

    /** Returns the outputs at a step from 0 to {@link #lastStep}, in plain floating point. One that is undefined is NaN. */
    default double[] outputs(int step) {
        return new double[0];
    }

    /** Returns the values of the unknown parameters. */
    double[] parameters();

    /** Returns the inputs that lead from a step before the last to the next; in continuous time, those at its instant. */
    double[] inputs(int step);

    /** Returns the name of the mode that leads from a step before the last to the next; in continuous time, the first. */
    String mode(int step);

    /** Returns why the run ends early, or from where on rounding may have carried it away from the real one. */
    Optional<String> warning();
}
