package org.hpz.reach.internal.trajectory.integrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A solution from one instant to the next, or as far as it got. It is immutable. */
public final class SolvedSpan {
    /** How a span ended. */
    public enum Ending {
        ARRIVED,
        /** There is no mode, or a value is undefined. */
        UNDEFINED,
        /** The solution overflows, or takes too many steps. */
        LOST,
        /** Jumps or changes of mode follow each other without end. */
        PILED_UP
    }

    final List<Occurrence> course;

    private final List<Arc> arcs = new ArrayList<>();
    private final Ending ending;
    private final int firstMode;
    private final BitSet modes;

    /** The greatest value of each state's negation and of the state, in turn, and where each is taken. */
    private final double[] scores;

    private final int[] scoringArcs;
    private final double[] scoringShares;

    SolvedSpan(List<Occurrence> course, int states, Ending ending, int firstMode, BitSet modes) {
        this.course = course;
        this.ending = ending;
        this.firstMode = firstMode;
        this.modes = modes;
        scores = new double[2 * states];
        scoringArcs = new int[scores.length];
        scoringShares = new double[scores.length];
        Arrays.fill(scores, Double.NEGATIVE_INFINITY);
        for (Occurrence next : course) {
            if (next instanceof Arc arc) {
                for (int state = 0; state < states; state++) {
                    scan(arc, state);
                }
                arcs.add(arc);
            }
        }
    }

    private void scan(Arc arc, int state) {
        note(state, arc.start[state], 0);
        for (int half = 0; half < 2 && arc.length() > 0; half++) {
            double share = arc.turn(state, 0.5 * half, 0.5 * half + 0.5);
            if (!Double.isNaN(share)) {
                note(state, arc.value(state, share), share);
            }
        }
    }

    private void note(int state, double value, double share) {
        for (int side = 2 * state; side <= 2 * state + 1; side++) {
            double score = side % 2 == 0 ? -value : value;
            if (score > scores[side]) {
                scores[side] = score;
                scoringArcs[side] = arcs.size();
                scoringShares[side] = share;
            }
        }
    }

    public Ending ending() {
        return ending;
    }

    /** Returns the arcs, which must not be changed. The last one has no length. */
    public List<Arc> arcs() {
        return arcs;
    }

    public Moment last() {
        return new Moment(arcs.size() - 1, 0);
    }

    /** Returns the arc of no length at which the span ended. */
    public Arc end() {
        return arcs.get(arcs.size() - 1);
    }

    /** Returns the mode in which it set out, or -1. */
    public int firstMode() {
        return firstMode;
    }

    /** Returns the modes that it took, which must not be changed. */
    public BitSet modes() {
        return modes;
    }

    /** Returns the greatest or the least value of a state. */
    public double extreme(int state, boolean upper) {
        return upper ? scores[2 * state + 1] : -scores[2 * state];
    }

    /** Returns where a state takes that value. */
    public Moment momentOfExtreme(int state, boolean upper) {
        int side = 2 * state + (upper ? 1 : 0);
        return new Moment(scoringArcs[side], scoringShares[side]);
    }
}
