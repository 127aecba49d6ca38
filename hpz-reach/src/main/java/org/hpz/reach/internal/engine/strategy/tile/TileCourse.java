package org.hpz.reach.internal.engine.strategy.tile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.TooLargeException;
import org.hpz.reach.internal.engine.Observer;
import org.hpz.reach.internal.engine.Run;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.work.Workers;

/** Takes tiles that cover a step on to the later ones, in parallel. It fails once they are too many, too dear or far too wide. */
final class TileCourse implements Run.Course {
    /** The tiles whose sweeps are held in memory at once. */
    private static final int BATCH = 48;

    /** Tiles that together are this many times as wide as a value ever seems to be are of no further use. */
    private static final double BLOWN_UP = 3;

    /** Splitting has settled when a step adds less than this share of tiles. */
    private static final double SETTLED = 0.02;

    /**
     * What all courses of one attempt share.
     *
     * @param widths the greatest width that each value is seen to have at any step
     * @param share the error that a step may add, as a share of that width. It falls as the whole set contracts.
     * @param stepWork the work at which a step fails
     */
    @SuppressWarnings("ArrayRecordComponent") // The array is never changed, and these are never compared.
    record Setting(PostOperator post, Workers workers, double[] widths, double share, long stepWork) {}

    private final Setting setting;
    private final int first;
    private final int limit;

    /** The tiles that were observed last, their step, and the number of their images. */
    private List<ReachLeaf> tiles;

    private int step;
    private long work;
    private int images = Integer.MAX_VALUE;

    TileCourse(Setting setting, List<ReachLeaf> tiles, int first, int limit) {
        this.setting = setting;
        this.tiles = tiles;
        this.first = first;
        this.step = first;
        this.limit = limit;
    }

    @Override
    public int firstStep() {
        return first;
    }

    @Override
    public List<ReachLeaf> start() {
        return tiles;
    }

    @Override
    public PostOperator.Step next(List<ReachLeaf> leaves, int k, Observer observer) {
        tiles = leaves;
        step = k;
        double size = relativeWidth(leaves);
        if (size > BLOWN_UP) {
            throw new TooLargeException("the tiles");
        }
        double[] allowed = Arrays.stream(setting.widths)
                .map(width -> setting.share * Math.min(1, size) * width + Double.MIN_NORMAL)
                .toArray();
        if (setting.post.transition().isContinuous()) {
            observer.openSpan(k + 1);
        }
        List<ReachLeaf> next = new ArrayList<>();
        long before = work;
        for (int from = 0; from < leaves.size(); from += BATCH) {
            List<ReachLeaf> batch = leaves.subList(from, Math.min(leaves.size(), from + BATCH));
            for (TileStep done : setting.workers.map(batch, tile -> new TileStep(setting.post, k, allowed, tile))) {
                for (TileStep.Trial trial : done.taken()) {
                    trial.sweeps().forEach(observer::see);
                    trial.doubts().forEach(observer);
                    next.addAll(trial.images());
                }
                work += done.work();
            }
            if (next.size() > limit || work - before > setting.stepWork) {
                throw new TooLargeException("the tiles");
            }
        }
        images = next.size();
        return new PostOperator.Step(next, work - before);
    }

    /** Returns the width of all leaves together as a share of the greatest, for the value where that is most. */
    private double relativeWidth(List<ReachLeaf> leaves) {
        List<Interval> box = Retiling.box(leaves, setting.widths.length);
        double size = 0;
        for (int i = 0; i < box.size(); i++) {
            size = Math.max(size, box.get(i).width() / setting.widths[i]);
        }
        return size;
    }

    /** Returns the work so far, with that of a step which has failed. */
    long work() {
        return work;
    }

    /** Returns the step that was observed last. */
    int step() {
        return step;
    }

    /** Returns the number of tiles at that step. */
    int size() {
        return tiles.size();
    }

    /** Returns whether the last step hardly had to split. */
    boolean hasSettled() {
        return images <= (1 + SETTLED) * tiles.size();
    }

    /** Returns a course from the step that was observed last, with so many tiles. It fails once it has half as many as this one. */
    TileCourse coarser(int count) {
        return new TileCourse(setting, Retiling.of(tiles, count, setting.widths), step, tiles.size() / 2);
    }
}
