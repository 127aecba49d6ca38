package org.hpz.reach.internal.flow;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Scalar;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.flow.term.Term;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/**
 * A leaf on its way to the next instant. Its values are all variables, so its points may be at different times. Each varying input
 * stands there as its whole range.
 */
final class Track {
    ReachLeaf leaf;

    /** The signs that surfaces have at the solutions which this track stands for. It is never changed, only replaced. */
    Map<Term, Integer> facts = Map.of();

    /** The exact time, until any has passed since the instant. */
    @Nullable
    Scalar instant;

    /** The length to try for the next inner step, and the errors that the last one made in each variable. */
    double stride = Double.POSITIVE_INFINITY;

    double[] errors = {};

    /** The time for which it stays under an inclusion, since no smooth step of that length was found. */
    double unclear;

    /** The crossings and the jumps since time has last passed. */
    int crossings;

    int jumps;

    /** For a single trajectory, how high -x and x surely get in this span, for each state x. It is never changed, only replaced. */
    double[] attained = {};

    Track(ReachLeaf leaf) {
        this.leaf = leaf;
    }

    /** Returns a track with this one's past and another leaf. */
    Track with(ReachLeaf other) {
        Track track = new Track(other);
        track.facts = facts;
        track.instant = instant;
        track.stride = stride;
        track.errors = errors;
        track.unclear = unclear;
        track.crossings = crossings;
        track.jumps = jumps;
        track.attained = attained;
        return track;
    }

    /** Drops the facts about surfaces that read some variables. */
    void forget(BitSet changed) {
        if (!facts.isEmpty()) {
            facts = new HashMap<>(facts);
            facts.keySet().removeIf(surface -> surface.readsAny(changed));
        }
    }

    /** Takes in what a single trajectory attains during a sweep that it surely goes through. */
    void attain(Sweep sweep) {
        double[] raised = attained.clone();
        for (int state = 0; 2 * state < raised.length; state++) {
            if (!sweep.isMonotone(state)) {
                List<Double> fractions = new ArrayList<>(sweep.turns(state));
                fractions.add(1.0);
                for (double fraction : fractions) {
                    Interval value = sweep.at(state, fraction).range();
                    raised[2 * state] = Math.max(raised[2 * state], -value.upper());
                    raised[2 * state + 1] = Math.max(raised[2 * state + 1], value.lower());
                }
            }
        }
        attained = raised;
    }
}
