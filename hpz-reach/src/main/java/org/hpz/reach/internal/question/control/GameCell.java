package org.hpz.reach.internal.question.control;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.hpz.core.Interval;
import org.hpz.reach.internal.question.invariant.Boxes;
import org.jspecify.annotations.Nullable;

/**
 * A node of a binary tree over the states of one stage, with what is proved on all of its closed box. Each state belongs to one
 * leaf, since a threshold belongs to one side.
 */
final class GameCell {
    /** In place of debts: none is proved to be won. */
    static final int NOT_WON = -1;

    final List<Interval> box;
    final @Nullable GameCell parent;
    /** For each set of debts, a bit for each sample of the parameters with which it is lost. */
    final int[] lost;
    /** The debts with which it is won. It is then won with fewer too, by the same move. */
    int won = NOT_WON;
    /** False only if no leaf under it has been won. It saves work, and proves nothing. */
    boolean promising;
    /** A move by which it is won, or -1 if any will do. */
    int move = -1;
    /** A bit for each set of debts that it was asked about in the {@link #round}. */
    int asked;

    int round = -1;

    @Nullable
    Cut cut;

    /** How a cell is divided. The threshold lies below if the cut is inclusive. */
    record Cut(int axis, double at, boolean inclusive, GameCell below, GameCell above) {
        boolean meetsBelow(List<Interval> box) {
            return inclusive ? box.get(axis).lower() <= at : box.get(axis).lower() < at;
        }

        boolean meetsAbove(List<Interval> box) {
            return inclusive ? box.get(axis).upper() > at : box.get(axis).upper() >= at;
        }
    }

    /** Makes the root, which holds all states. */
    GameCell(int dimension, int allDebts) {
        this.box = Collections.nCopies(dimension, Interval.ENTIRE);
        this.parent = null;
        this.lost = new int[allDebts + 1];
    }

    private GameCell(GameCell parent, int axis, Interval side) {
        this.box = List.copyOf(Boxes.with(parent.box, axis, side));
        this.parent = parent;
        this.lost = parent.lost.clone();
        this.won = parent.won;
        this.move = parent.move;
        this.promising = parent.promising;
    }

    void divide(int axis, double at, boolean inclusive) {
        Interval side = box.get(axis);
        cut = new Cut(
                axis,
                at,
                inclusive,
                new GameCell(this, axis, Interval.of(side.lower(), at)),
                new GameCell(this, axis, Interval.of(at, side.upper())));
    }

    boolean isWon(int debts) {
        return won != NOT_WON && (won & debts) == debts;
    }

    /** Returns whether all of this cell's states in a box are won. */
    boolean isWon(List<Interval> states, int debts) {
        Cut halves = cut;
        return isWon(debts)
                || (halves != null
                        && (!halves.meetsBelow(states) || halves.below.isWon(states, debts))
                        && (!halves.meetsAbove(states) || halves.above.isWon(states, debts)));
    }

    /** Returns whether a box may meet a won leaf. */
    boolean mayBeWon(List<Interval> states) {
        Cut halves = cut;
        return promising
                && (halves == null
                        || (halves.meetsBelow(states) && halves.below.mayBeWon(states))
                        || (halves.meetsAbove(states) && halves.above.mayBeWon(states)));
    }

    /** Returns whether all of this cell's states in a box are lost with one sample of the parameters. */
    boolean isLost(List<Interval> states, int debts, int sample) {
        Cut halves = cut;
        return (lost[debts] >> sample & 1) != 0
                || (halves != null
                        && (!halves.meetsBelow(states) || halves.below.isLost(states, debts, sample))
                        && (!halves.meetsAbove(states) || halves.above.isLost(states, debts, sample)));
    }

    /** Brings the ancestors in line with a change of this leaf. */
    void publish() {
        for (GameCell node = this; won != NOT_WON && node != null && !node.promising; node = node.parent) {
            node.promising = true;
        }
        for (GameCell node = parent; node != null; node = node.parent) {
            Cut halves = Objects.requireNonNull(node.cut);
            int both = halves.below.won == NOT_WON || halves.above.won == NOT_WON
                    ? NOT_WON
                    : halves.below.won & halves.above.won;
            boolean changed = both != node.won;
            node.won = both;
            for (int debts = 0; debts < lost.length; debts++) {
                int samples = halves.below.lost[debts] & halves.above.lost[debts];
                changed |= samples != node.lost[debts];
                node.lost[debts] = samples;
            }
            if (!changed) {
                return;
            }
        }
    }
}
