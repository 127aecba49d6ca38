package org.hpz.reach.internal.question.safeset;

import java.util.List;
import org.hpz.core.Interval;

/** The part of the initial set that lies in a box, with its share of the whole by volume. */
interface Portion {
    List<Interval> box();

    double share();

    /** Returns the share of the whole that lies in this box and has direction . x in the interval, or slightly less. */
    double share(List<Interval> direction, Interval values);

    /** Returns the halves along an axis, without any that is proved to be empty. */
    List<Portion> halves(int axis);
}
