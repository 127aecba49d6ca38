package org.hpz.reach.internal.step;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Interval;
import org.hpz.core.internal.program.Assumptions;
import org.hpz.reach.internal.leaf.Leaf;
import org.jspecify.annotations.Nullable;

/** A leaf on its way through one evaluation of a program. It collects what is found to hold on all of it. */
public final class Branch {
    /** Its values are the program's arguments. */
    final Leaf leaf;

    Assumptions known;

    /** The switches and partial functions that have been dealt with. */
    final BitSet settled;

    /** The kinks that are enclosed so far, although both their sides may occur. */
    final List<Integer> open;

    /** The forks that have been made, so that the guards of several modes share them. */
    final Map<Integer, Brancher.Division> forks = new HashMap<>(4);

    /** How far the last fork's value reached into this side, as a share of its size. */
    final double depth;

    @Nullable
    List<Interval> ranges;

    Branch(Leaf leaf, Assumptions known) {
        this(leaf, known, new BitSet(), new ArrayList<>(), 1);
    }

    private Branch(Leaf leaf, Assumptions known, BitSet settled, List<Integer> open, double depth) {
        this.leaf = leaf;
        this.known = known;
        this.settled = settled;
        this.open = open;
        this.depth = depth;
    }

    /** Returns the leaf, whose values are the states and the parameters, then the inputs and the step. */
    public Leaf leaf() {
        return leaf;
    }

    /** Returns a branch of the same points, which learns on its own from here on. */
    Branch copy() {
        Branch copy = side(leaf, known, depth);
        copy.ranges = ranges;
        return copy;
    }

    Branch side(Leaf part, Assumptions assumed, double reach) {
        return new Branch(part, assumed, (BitSet) settled.clone(), new ArrayList<>(open), reach);
    }
}
