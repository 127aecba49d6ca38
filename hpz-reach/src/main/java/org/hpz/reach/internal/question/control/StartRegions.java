package org.hpz.reach.internal.question.control;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.reach.SafeSet;
import org.hpz.reach.internal.question.invariant.Boxes;

/** The won, lost and undecided parts of the initial box, as the tree of the first stage has them. */
final class StartRegions {
    /** What a share may be off by, through its sums and through the rounding of each side. */
    private static final double SHARE_ROUNDING = 1e-10;

    private static final int SIDE_ULPS = 8;

    private final List<Interval> start;
    private final int debts;
    private final List<List<Interval>> won = new ArrayList<>();
    private final List<List<Interval>> lost = new ArrayList<>();
    private final List<List<Interval>> undecided = new ArrayList<>();

    StartRegions(GameCell root, List<Interval> start, int debts) {
        this.start = start;
        this.debts = debts;
        collect(root, start);
    }

    /** A won box leaves out a threshold that belongs to its neighbour, since the controller takes the neighbour's move there. */
    private void collect(GameCell cell, List<Interval> own) {
        GameCell.Cut cut = cell.cut;
        if (cell.isWon(debts)) {
            won.add(own);
        } else if (cell.lost[debts] != 0 || cut == null) {
            (cell.lost[debts] != 0 ? lost : undecided)
                    .add(IntStream.range(0, start.size())
                            .mapToObj(i -> start.get(i).intersect(cell.box.get(i)))
                            .toList());
        } else {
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
        }
    }

    double undecidedShare() {
        return undecided.isEmpty() ? 0 : Math.max(0, 1 - share(won) - share(lost));
    }

    SafeSet.Region won() {
        return region(won, share(won));
    }

    SafeSet.Region lost() {
        return region(lost, share(lost));
    }

    SafeSet.Region undecided() {
        return region(undecided, undecidedShare());
    }

    private SafeSet.Region region(List<List<Interval>> boxes, double share) {
        return new SafeSet.Region(
                Hpz.of(start.size(), boxes.stream().map(Boxes::part).toList()), share);
    }

    private double share(List<List<Interval>> boxes) {
        if (boxes.size() == won.size() + lost.size() + undecided.size()) {
            return 1;
        }
        double rounding = SHARE_ROUNDING;
        for (Interval side : start) {
            rounding += Boxes.isThin(side) ? 0 : SIDE_ULPS * Math.ulp(side.magnitude()) / side.width();
        }
        return Math.max(0, boxes.stream().mapToDouble(this::volume).sum() - rounding);
    }

    private double volume(List<Interval> box) {
        double volume = 1;
        for (int i = 0; i < box.size(); i++) {
            volume *= Boxes.isThin(start.get(i))
                    ? 1
                    : box.get(i).width() / start.get(i).width();
        }
        return volume;
    }
}
