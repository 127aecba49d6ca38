package org.hpz.reach.internal.question.control;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.reach.SafeSet;
import org.hpz.reach.internal.question.invariant.Boxes;
import org.jspecify.annotations.Nullable;

/** The won, lost and undecided parts of the initial set, as the tree of the first stage has them. */
final class StartRegions {
    /** What a share may be off by, through its sums and through the rounding of each side. */
    private static final double SHARE_ROUNDING = 1e-10;

    private static final int SIDE_ULPS = 8;

    private final List<Interval> start;
    private final StartShape shape;
    private final long memory;
    private final List<List<Interval>> won = new ArrayList<>();
    private final List<List<Interval>> lost = new ArrayList<>();
    private final List<List<Interval>> undecided = new ArrayList<>();
    private @Nullable Shares shares;

    /** The least that is won and lost. */
    private record Shares(double won, double lost) {}

    StartRegions(GameCell root, StartShape shape, long memory) {
        this.shape = shape;
        this.start = shape.bounds();
        this.memory = memory;
        collect(root, start);
    }

    /**
     * A decided box leaves out a threshold that belongs to its neighbour, since the move or the step may be another there. That leaves
     * no box for the states between two neighbouring doubles, so they count as undecided unless they are won.
     */
    private void collect(GameCell cell, List<Interval> own) {
        GameCell.Cut cut = cell.cut;
        if (!shape.mayMeet(cell.box)) {
            return;
        }
        if (cell.isWon(memory)) {
            if (!Boxes.isEmpty(own)) {
                won.add(own);
            }
        } else if (cell.lostAmong(memory) != 0 && !Boxes.isEmpty(own)) {
            lost.add(own);
        } else if (cut == null) {
            undecided.add(within(cell));
        } else {
            int decided = won.size() + lost.size();
            int open = undecided.size();
            if (cut.meetsBelow(start)) {
                double end = cut.inclusive() ? cut.at() : Math.nextDown(cut.at());
                collect(cut.below(), narrowed(own, cut.axis(), Interval.of(-Double.MAX_VALUE, end)));
            }
            if (cut.meetsAbove(start)) {
                double end = cut.inclusive() ? Math.nextUp(cut.at()) : cut.at();
                collect(cut.above(), narrowed(own, cut.axis(), Interval.of(end, Double.MAX_VALUE)));
            }
            if (decided == won.size() + lost.size() && undecided.size() == open + 2) {
                undecided.subList(open, open + 2).clear();
                undecided.add(within(cell));
            }
        }
    }

    private static List<Interval> narrowed(List<Interval> box, int axis, Interval range) {
        return Boxes.with(box, axis, box.get(axis).intersect(range));
    }

    private List<Interval> within(GameCell cell) {
        return IntStream.range(0, start.size())
                .mapToObj(i -> start.get(i).intersect(cell.box.get(i)))
                .toList();
    }

    double undecidedShare() {
        return undecided.isEmpty() && (won.isEmpty() || lost.isEmpty())
                ? 0
                : Math.max(0, 1 - shares().won - shares().lost);
    }

    /** Returns whether no cell is left to decide. */
    boolean isComplete() {
        return undecided.isEmpty();
    }

    boolean hasLost() {
        return !lost.isEmpty();
    }

    SafeSet.Region won() {
        return region(won, shares().won);
    }

    SafeSet.Region lost() {
        return region(lost, shares().lost);
    }

    SafeSet.Region undecided() {
        return region(undecided, undecidedShare());
    }

    private SafeSet.Region region(List<List<Interval>> boxes, double share) {
        return new SafeSet.Region(
                Hpz.of(
                        start.size(),
                        boxes.stream()
                                .flatMap(box -> shape.within(box).stream())
                                .toList()),
                share);
    }

    /** Volumes can be costly, and a proof needs none. */
    private Shares shares() {
        if (shares == null) {
            shares = measured();
        }
        return shares;
    }

    private Shares measured() {
        if (Stream.of(won, lost, undecided).filter(boxes -> !boxes.isEmpty()).count() <= 1) {
            return new Shares(won.isEmpty() ? 0 : 1, lost.isEmpty() ? 0 : 1);
        }
        Interval good = volume(won);
        Interval bad = volume(lost);
        Interval open = volume(undecided);
        return new Shares(share(good, bad.plus(open)), share(bad, good.plus(open)));
    }

    /** Returns the least share that some of the boxes may have, from their volume and that of the others. */
    private double share(Interval own, Interval others) {
        double rounding = SHARE_ROUNDING;
        for (Interval side : start) {
            rounding += Boxes.isThin(side) ? 0 : SIDE_ULPS * Math.ulp(side.magnitude()) / side.width();
        }
        return own.lower() <= rounding ? 0 : (own.lower() - rounding) / (own.lower() + others.upper() + rounding);
    }

    private Interval volume(List<List<Interval>> boxes) {
        return boxes.stream().map(shape::volume).reduce(Interval.ZERO, Interval::plus);
    }
}
