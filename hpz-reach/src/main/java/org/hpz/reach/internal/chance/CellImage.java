package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;

/**
 * The successors of a cell under a box of choices and a box of draws. It serves every part of these draws.
 *
 * @param pieces none if a state may be unbounded
 * @param doubtful whether it may, or the model may be in error
 */
record CellImage(List<Piece> pieces, boolean doubtful, Draws draws) {
    /** A row that lies within bounds at the points that come to a piece. */
    record Fence(AffineRow row, Interval bounds) {}

    /** Where one branch of the step leads. */
    static final class Piece {
        final AffineRow[] states;
        final List<Fence> fences;

        /** Those of the outcomes. */
        final AffineRow[] comparisons;

        final Watch.Outcomes outcomes;

        /** The mode, if its guard holds on the whole box, and otherwise -1. */
        final int openMode;

        Piece(AffineRow[] states, List<Fence> fences, AffineRow[] comparisons, Watch.Outcomes outcomes, int openMode) {
            this.states = states;
            this.fences = fences;
            this.comparisons = comparisons;
            this.outcomes = outcomes;
            this.openMode = openMode;
        }
    }

    /** Returns the image under a part of its box of choices that differs in one side, which belongs to a factor. */
    CellImage narrowed(int factor, double[] whole, double[] part, int side) {
        double radius = FlatBox.radius(whole, side);
        double offset = (FlatBox.middle(part, side) - FlatBox.middle(whole, side)) / radius;
        double scale = FlatBox.radius(part, side) / radius;
        List<Piece> narrowed = new ArrayList<>(pieces.size());
        for (Piece piece : pieces) {
            List<Fence> fences = new ArrayList<>(piece.fences);
            fences.replaceAll(fence -> new Fence(fence.row.narrowed(factor, offset, scale), fence.bounds));
            AffineRow[] states = piece.states.clone();
            AffineRow[] comparisons = piece.comparisons.clone();
            Arrays.setAll(states, i -> states[i].narrowed(factor, offset, scale));
            Arrays.setAll(comparisons, i -> comparisons[i].narrowed(factor, offset, scale));
            narrowed.add(new Piece(states, fences, comparisons, piece.outcomes, piece.openMode));
        }
        return new CellImage(narrowed, doubtful, draws);
    }
}
