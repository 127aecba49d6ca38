package org.hpz.reach.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.jspecify.annotations.Nullable;

/**
 * A box of the factors of one initial leaf, and all that is known of the trajectories from it. It starts with what is
 * known of its parent, so it is valid at any moment, however early its own run ends.
 */
final class Piece implements Comparable<Piece> {
    /** The values of the entry that tells whether the model might be in error at a step. */
    static final double NO_DOUBT = 0;

    static final double THIN_DOUBT = 1;
    static final double DOUBT = 2;

    final int root;
    final List<Interval> box;

    /** For each step, upper bounds of the goal's entries and last of the doubt. They are infinite until they are known. */
    final double[] bounds;

    final int[] leaves;

    /** Each step's parts, if the sets are kept. */
    final List<List<Part>> sets;

    /** The last step that the next run must reach. */
    int horizon;

    /** Whether the run ends once it is too wide, because a better one will follow. */
    boolean stopsWhenLost;

    /** Bounds of the whole initial set from another source, laid out like this piece's. */
    double @Nullable [] fence;

    /** The sum of all excesses, each counted only up to a limit, which shows progress that one large excess hides. */
    double mass;

    /** The effort of the last run. */
    @Nullable
    Effort effort;

    /** What the last run found out, for choosing the next. */
    Findings findings = new Findings();

    /** How urgently the piece needs refining; not positive if it does not. */
    double badness;

    /** Breaks ties, so that the order of the queue does not depend on timing. */
    long serial;

    /** What a run found out beside the bounds. */
    static final class Findings {
        /** The step at which the run was too wide to be of use, or -1. */
        int lostAt = -1;

        /** The factor to split and where, or -1 if none would help. */
        int factor = -1;

        double cut;
        boolean reduced;
        boolean crowded;

        /** About the nanoseconds that the run took, but counted, so that it is the same every time. */
        long work;

        /** What might be wrong with the model. */
        @Nullable
        String doubt;

        /** Why the run stopped before its horizon, if not for time. */
        @Nullable
        String failure;
    }

    private Piece(int root, List<Interval> box, double[] bounds, int[] leaves, List<List<Part>> sets, int horizon) {
        this.root = root;
        this.box = box;
        this.bounds = bounds;
        this.leaves = leaves;
        this.sets = sets;
        this.horizon = horizon;
    }

    /** Returns a piece of which nothing is known. */
    static Piece unknown(int root, List<Interval> box, int steps, int width, boolean keepSets) {
        double[] bounds = new double[Math.multiplyExact(steps + 1, width)];
        Arrays.fill(bounds, Double.POSITIVE_INFINITY);
        List<List<Part>> sets = new ArrayList<>(Collections.nCopies(keepSets ? steps + 1 : 0, List.of()));
        return new Piece(root, box, bounds, new int[steps + 1], sets, steps);
    }

    /** Returns a piece that is yet to be run, on a part of this one's box or on all of it. */
    Piece within(List<Interval> part) {
        Piece child = new Piece(root, part, bounds.clone(), leaves.clone(), new ArrayList<>(sets), horizon);
        child.findings.doubt = findings.doubt;
        child.stopsWhenLost = true;
        return child;
    }

    /** Returns the two halves that the last run suggested. */
    List<Piece> halves() {
        Interval side = box.get(findings.factor);
        List<Interval> lower = new ArrayList<>(box);
        List<Interval> upper = new ArrayList<>(box);
        lower.set(findings.factor, Interval.of(side.lower(), findings.cut));
        upper.set(findings.factor, Interval.of(findings.cut, side.upper()));
        return List.of(within(lower), within(upper));
    }

    @Override
    public int compareTo(Piece other) {
        return badness != other.badness ? Double.compare(other.badness, badness) : Long.compare(serial, other.serial);
    }
}
