package org.hpz.reach.internal.post.branch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.program.Slice;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/** Some slots of a program as the new values of a leaf, and what has to be settled before they are evaluated. */
public final class Assignment {
    /** An error below this share of a value's size is rounding, which no fork removes. */
    private static final double ROUNDING = 1e-12;

    private final Slice function;
    private final int[] switches;

    public Assignment(Switches all, int[] slots) {
        this.function = all.program().slice(slots);
        this.switches = all.ofAll(slots);
    }

    /**
     * Returns the images of some branches. A kink is first enclosed, and forked only where that costs too much.
     *
     * @param kinkTolerance the share of an image's spread that its error may be without a fork
     * @param limit narrows the rows of an image
     */
    public List<ReachLeaf> images(
            Brancher brancher, List<Branch> guarded, double kinkTolerance, UnaryOperator<List<Polynomial>> limit) {
        List<ReachLeaf> images = new ArrayList<>(guarded.size());
        Deque<Branch> waiting = new ArrayDeque<>(4);
        for (Branch branch : guarded) {
            waiting.addAll(brancher.settle(branch, switches));
        }
        while (!waiting.isEmpty()) {
            Branch branch = waiting.remove();
            Slice own = branch.under(function);
            List<Polynomial> image = limit.apply(branch.algebra.enclose(branch.leaf(), own));
            List<Branch> sharper =
                    !branch.hasOpenKinks() || isSharp(image, kinkTolerance) ? null : brancher.forkKink(branch, own);
            if (sharper != null) {
                waiting.addAll(sharper);
            } else if (hasPoints(image)) {
                images.add(branch.leaf().withValues(image));
            }
        }
        return images;
    }

    private static boolean isSharp(List<Polynomial> image, double kinkTolerance) {
        for (Polynomial row : image) {
            if (row.error()
                    > kinkTolerance * row.spread() + ROUNDING * row.range().magnitude()) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasPoints(List<Polynomial> image) {
        for (Polynomial row : image) {
            if (row.range().isEmpty()) {
                return false;
            }
        }
        return true;
    }
}
