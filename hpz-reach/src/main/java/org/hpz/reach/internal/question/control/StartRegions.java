package org.hpz.reach.internal.question.control;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.reach.SafeSet;
import org.hpz.reach.internal.question.invariant.Boxes;

/** The won, lost and undecided parts of the initial set, as the tree of the first stage has them. */
final class StartRegions {
    /** What a share may be off by, through its sums and through the rounding of each side. */
    private static final double SHARE_ROUNDING = 1e-10;

    private static final int SIDE_ULPS = 8;

    private final List<Interval> start;
    private final StartShape shape;
    private final long memory;
    private final double wonShare;
    private final double lostShare;
    private final List<List<Interval>> won = new ArrayList<>();
    private final List<List<Interval>> lost = new ArrayList<>();
    private final List<List<Interval>> undecided = new ArrayList<>();

    StartRegions(GameCell root, StartShape shape, long memory) {
        this.shape = shape;
        this.start = shape.bounds();
        this.memory = memory;
        collect(root, start);
        Interval good = volume(won);
        Interval bad = volume(lost);
        Interval open = volume(undecided);
        this.wonShare = share(won, good, bad.plus(open));
        this.lostShare = share(lost, bad, good.plus(open));
    }

    /** A decided box leaves out a threshold that belongs to its neighbour, since the move or the step may be another there. */
    private void collect(GameCell cell, List<Interval> own) {
        GameCell.Cut cut = cell.cut;
        if (!shape.mayMeet(cell.box)) {
            return;
        }
        if (cell.isWon(memory)) {
            won.add(own);
        } else if (cell.lostAmong(memory) != 0) {
            lost.add(own);
        } else if (cut == null) {
            undecided.add(within(cell));
        } else {
            int decided = won.size() + lost.size();
            int open = undecided.size();
            Interval side = own.get(cut.axis());
            if (cut.meetsBelow(own)) {
                double end = cut.inclusive() ? cut.at() : Math.nextDown(cut.at());
                collect(
                        cut.below(),
                        Boxes.with(own, cut.axis(), Interval.of(side.lower(), Math.min(side.upper(), end))));
            }
            if (cut.meetsAbove(own)) {
                double end = cut.inclusive() ? Math.nextUp(cut.at()) : cut.at();
                collect(
                        cut.above(),
                        Boxes.with(own, cut.axis(), Interval.of(Math.max(side.lower(), end), side.upper())));
            }
            if (decided == won.size() + lost.size() && undecided.size() == open + 2) {
                undecided.subList(open, open + 2).clear();
                undecided.add(within(cell));
            }
        }
    }

    private List<Interval> within(GameCell cell) {
        return IntStream.range(0, start.size())
                .mapToObj(i -> start.get(i).intersect(cell.box.get(i)))
                .toList();
    }

    double undecidedShare() {
        return undecided.isEmpty() && (won.isEmpty() || lost.isEmpty()) ? 0 : Math.max(0, 1 - wonShare - lostShare);
    }

    /** Returns whether no cell is left to decide. */
    boolean isComplete() {
        return undecided.isEmpty();
    }

    boolean hasLost() {
        return !lost.isEmpty();
    }

    SafeSet.Region won() {
        return region(won, wonShare);
    }

    SafeSet.Region lost() {
        return region(lost, lostShare);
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

    /** Returns the least share that some of the boxes may have, from their volume and that of the others. */
    private double share(List<List<Interval>> boxes, Interval own, Interval others) {
        if (boxes.size() == won.size() + lost.size() + undecided.size()) {
            return 1;
        }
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
