package org.hpz.reach;

import java.util.List;
import org.hpz.core.Interval;
import org.jspecify.annotations.Nullable;

/** How likely each property of a model is to hold. It is immutable. Only this library implements it and its parts. */
public interface Chances {
    /** Returns the model's name. */
    String model();

    /** Returns whether every gap is within the tolerance. */
    boolean tight();

    /** Returns false if the bounds rest on an answer of the solver that was not checked. */
    boolean rigorous();

    /** Returns the time that the run took. */
    double seconds();

    /** Returns what the reader must know. */
    List<String> warnings();

    /** Returns the chance of each property, in the model's order. */
    List<Chance> properties();

    /** The chance of one property. */
    interface Chance {
        /** Returns the property's name. */
        String name();

        /** Returns a range that is proved to hold the chance for every initial state, parameter and choice of the other inputs and modes. */
        Interval probability();

        /** Returns how far an end may still be from the least or the greatest such chance. */
        double gap();

        /** Returns a Monte Carlo estimate, or null if no trajectory could be sampled, or one overflowed. */
        @Nullable
        Sampled estimate();
    }

    /** A Monte Carlo estimate, which proves nothing. Whatever has no law is drawn from all over its set. */
    interface Sampled {
        /** Returns the share of the samples that hold. */
        double value();

        /** Returns Wilson's confidence interval. */
        Interval interval();

        /** Returns the level of that interval, such as 0.99. */
        double confidence();

        /** Returns the number of trajectories. */
        int samples();
    }
}
