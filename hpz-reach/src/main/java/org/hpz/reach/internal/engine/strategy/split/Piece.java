package org.hpz.reach.internal.engine.strategy.split;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.reach.internal.bounds.Flowpipe;
import org.jspecify.annotations.Nullable;

/** A box of the factors of one initial leaf, with its flowpipe and what its last run found out. */
final class Piece implements Comparable<Piece> {
    final int root;
    final List<Interval> box;

    /** It starts as a copy of the parent's, so it is valid however early the piece's own run ends. */
    final Flowpipe flowpipe;

    /** The last step that the next run must reach. */
    int horizon;

    /** Whether the run ends once it is too wide, because a better one will follow. */
    boolean stopsWhenLost;

    /** The effort of the last run. */
    @Nullable
    Effort effort;

    /** The step at which the run was too wide to be of use, or -1. */
    int lostAt = -1;

    /** The work of its run so far. */
    long work;

    /** Whether the run was lost because it took more work than it was worth. */
    boolean costly;

    /** Where to split, unless that would not help. */
    SplitChoice.@Nullable Cut cut;

    /** Whether the limits on generators and on leaves were near enough to matter. */
    boolean reduced;

    boolean crowded;

    /** Why the run stopped before its horizon, if not for time. */
    @Nullable
    String failure;

    /** How urgently the piece needs refining; not positive if it does not. */
    double badness;

    /** Breaks ties, so that the order of the queue does not depend on timing. */
    long serial;

    Piece(int root, List<Interval> box, Flowpipe flowpipe, int horizon) {
        this.root = root;
        this.box = box;
        this.flowpipe = flowpipe;
        this.horizon = horizon;
    }

    /** Returns a piece that is yet to be run, on a part of this one's box or on all of it. */
    Piece within(List<Interval> part) {
        Piece child = new Piece(root, part, flowpipe.copy(), horizon);
        child.stopsWhenLost = true;
        return child;
    }

    List<Piece> halves(SplitChoice.Cut at) {
        Interval side = box.get(at.factor());
        List<Interval> lower = new ArrayList<>(box);
        List<Interval> upper = new ArrayList<>(box);
        lower.set(at.factor(), Interval.of(side.lower(), at.value()));
        upper.set(at.factor(), Interval.of(at.value(), side.upper()));
        return List.of(within(lower), within(upper));
    }

    /** Returns its share of the initial leaf's factors. */
    double volume() {
        return box.stream().mapToDouble(side -> 0.5 * side.width()).reduce(1, (a, b) -> a * b);
    }

    boolean isLost() {
        return lostAt >= 0;
    }

    @Override
    public int compareTo(Piece other) {
        return badness != other.badness ? Double.compare(other.badness, badness) : Long.compare(serial, other.serial);
    }
}
