package org.hpz.reach.internal.question.control;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.hpz.core.Interval;
import org.hpz.reach.internal.post.cells.BoxStep;
import org.hpz.reach.internal.question.invariant.Boxes;
import org.jspecify.annotations.Nullable;

/**
 * A node of a binary tree over the states of one stage, with what is proved of them. Each state belongs to one leaf, since a
 * threshold belongs to one side. Sets of memories are those of the {@link Referee}.
 */
final class GameCell {
    /** The set of the memory that owes nothing. */
    static final long CLEAR = 1;

    /** In place of a move: each will do. */
    static final int ANY_MOVE = -1;

    static final Consumer<GameCell> UNWATCHED = cell -> {};

    final List<Interval> box;
    final @Nullable GameCell parent;
    /** How many ancestors it has. The walks over a tree are recursive, so whoever cuts must keep this small. */
    final int depth;
    /** For each sample of the parameters, the memories with which it is lost. */
    final long[] lost;
    /** The memories with which it is won. A leaf has one move for them all. */
    long won;
    /** The memories with which some leaf under it is won. It saves work, and proves nothing. */
    long partlyWon;
    /** The move by which it is won. */
    int move = ANY_MOVE;
    /** A move that was not shown to lose when that was last tried. */
    int escape;
    /** The memories that it was asked about in the {@link #round}. */
    long asked;

    int round = -1;

    /** The step from its states, once it lies between the model's thresholds. */
    @Nullable
    BoxStep step;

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
    GameCell(int dimension, int samples) {
        this.box = Collections.nCopies(dimension, Interval.ENTIRE);
        this.parent = null;
        this.depth = 0;
        this.lost = new long[samples];
    }

    private GameCell(GameCell parent, int axis, Interval side) {
        this.box = List.copyOf(Boxes.with(parent.box, axis, side));
        this.parent = parent;
        this.depth = parent.depth + 1;
        this.lost = parent.lost.clone();
        this.won = parent.won;
        this.move = parent.move;
        this.step = parent.step;
        this.partlyWon = parent.partlyWon;
        this.escape = parent.escape;
    }

    BoxStep step() {
        return Objects.requireNonNull(step);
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

    /** Returns whether some of its states have a value on an axis. An end of the box may belong to the neighbour. */
    boolean has(int axis, double value) {
        Interval side = box.get(axis);
        if (value != side.lower() && value != side.upper()) {
            return side.contains(value);
        }
        for (GameCell node = this; node.parent != null; node = node.parent) {
            Cut halves = Objects.requireNonNull(node.parent.cut);
            if (halves.axis == axis && halves.at == value && halves.inclusive != halves.below.equals(node)) {
                return false;
            }
        }
        return true;
    }

    boolean isWon(long memories) {
        return (won & memories) == memories;
    }

    /** Returns those of some memories with which it is lost for one sample of the parameters or another. */
    long lostAmong(long memories) {
        long some = 0;
        for (long own : lost) {
            some |= own;
        }
        return some & memories;
    }

    /** Returns those of some memories of which more could be proved. */
    long openAmong(long memories) {
        long always = -1;
        for (long own : lost) {
            always &= own;
        }
        return memories & ~won & ~always;
    }

    /** Returns how much is proved of it. */
    int facts() {
        int count = Long.bitCount(won);
        for (long own : lost) {
            count += Long.bitCount(own);
        }
        return count;
    }

    /** Returns whether all of this cell's states in a box are won. If so, the watcher has seen won cells that hold them. */
    boolean isWon(List<Interval> states, long memories, Consumer<GameCell> watcher) {
        if (isWon(memories)) {
            watcher.accept(this);
            return true;
        }
        Cut halves = cut;
        return halves != null
                && (!halves.meetsBelow(states) || halves.below.isWon(states, memories, watcher))
                && (!halves.meetsAbove(states) || halves.above.isWon(states, memories, watcher));
    }

    /** Returns whether a box meets a leaf that is won. */
    boolean mayBeWon(List<Interval> states, long memories) {
        Cut halves = cut;
        return (partlyWon & memories) == memories
                && (halves == null
                        || isWon(memories)
                        || (halves.meetsBelow(states) && halves.below.mayBeWon(states, memories))
                        || (halves.meetsAbove(states) && halves.above.mayBeWon(states, memories)));
    }

    /** Returns whether all of this cell's states in a box are lost with one sample. If not, the watcher has seen a leaf that is not. */
    boolean isLost(List<Interval> states, long memories, int sample, Consumer<GameCell> watcher) {
        if ((lost[sample] & memories) == memories) {
            return true;
        }
        Cut halves = cut;
        if (halves == null) {
            watcher.accept(this);
            return false;
        }
        return (!halves.meetsBelow(states) || halves.below.isLost(states, memories, sample, watcher))
                && (!halves.meetsAbove(states) || halves.above.isLost(states, memories, sample, watcher));
    }

    /** Notes that it is lost with some memories, for each sample that has a bit. */
    void lose(int samples, long memories) {
        for (int sample = 0; sample < lost.length; sample++) {
            lost[sample] |= (samples >> sample & 1) == 0 ? 0 : memories;
        }
    }

    /** Brings the ancestors in line with a change of this leaf. */
    void publish() {
        partlyWon = won;
        for (GameCell node = parent; node != null; node = node.parent) {
            Cut halves = Objects.requireNonNull(node.cut);
            long both = halves.below.won & halves.above.won;
            long either = halves.below.partlyWon | halves.above.partlyWon;
            boolean changed = both != node.won || either != node.partlyWon;
            node.partlyWon = either;
            node.won = both;
            for (int sample = 0; sample < lost.length; sample++) {
                long memories = halves.below.lost[sample] & halves.above.lost[sample];
                changed |= memories != node.lost[sample];
                node.lost[sample] = memories;
            }
            if (!changed) {
                return;
            }
        }
    }
}
