package org.hpz.reach;

import java.util.List;
import org.hpz.core.Hpz;

/** An immutable system, in discrete or in continuous time, with its initial set and its properties. Only this library implements it. */
public interface Model {
    /** Returns the model's name, which is that of its file unless it gives one. */
    String name();

    /** Returns the names of the states. The entries of a vector x are x[0], x[1] and so on. */
    List<String> states();

    /** Returns the names of the parameters that are unknown constants. */
    List<String> parameters();

    /** Returns the names of the inputs. */
    List<String> inputs();

    /** Returns the names of the outputs. */
    default List<String> outputs() {
        return List.of();
    }

    /** Returns a superset of the initial states, followed by the unknown parameters. */
    Hpz initialSet();

    /** Returns the last step. */
    int steps();

    /** Returns whether it is a differential equation, whose steps are instants. */
    default boolean isContinuous() {
        return false;
    }
}
