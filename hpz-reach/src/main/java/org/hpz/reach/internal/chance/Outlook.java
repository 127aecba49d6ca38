package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.Lattice;

/** An image as it looks on some of its draws: the pieces that may be met, and the jumps that lie across them. */
final class Outlook {
    /** A piece with the box of its states, and what the monitor may say there. */
    static final class Sight {
        final CellImage.Piece piece;
        final double[] box;
        final int fates;

        Sight(CellImage.Piece piece, double[] box, int fates) {
            this.piece = piece;
            this.box = box;
            this.fates = fates;
        }
    }

    /**
     * The chances may jump where a row is within a margin of a level.
     *
     * @param later whether it is a seam of the next layer, and not a comparison of this substep
     */
    record Border(AffineRow row, double level, double margin, boolean later) {}

    final List<Sight> sights = new ArrayList<>(1);
    final List<Border> borders = new ArrayList<>();

    final boolean doubtful;

    Outlook(CellImage image, Draws draws, List<Seam> seams) {
        doubtful = image.doubtful();
        for (CellImage.Piece piece : image.pieces()) {
            int known = borders.size();
            double[] box = new double[2 * piece.states.length];
            if (passesFences(piece, draws, box) && hasStates(piece, draws, box)) {
                int fates = fates(piece, draws);
                sights.add(new Sight(piece, box, fates));
                for (int i = 0; i < seams.size() && (fates & Watch.PENDING) != 0; i++) {
                    addSeam(seams.get(i), piece, box);
                }
            } else {
                borders.subList(known, borders.size()).clear();
            }
        }
    }

    private boolean passesFences(CellImage.Piece piece, Draws draws, double[] range) {
        for (int i = 0; i < piece.fences.size(); i++) {
            CellImage.Fence fence = piece.fences.get(i);
            fence.row().bound(draws, range, 0);
            if (range[0] > fence.bounds().upper() || range[1] < fence.bounds().lower()) {
                return false;
            }
            if (range[0] <= 0 && range[1] >= 0) {
                borders.add(new Border(fence.row(), 0, 0, false));
            }
        }
        return true;
    }

    private static boolean hasStates(CellImage.Piece piece, Draws draws, double[] box) {
        for (int i = 0; i < piece.states.length; i++) {
            piece.states[i].bound(draws, box, i);
            if (box[2 * i] > box[2 * i + 1]) {
                return false;
            }
        }
        return true;
    }

    private int fates(CellImage.Piece piece, Draws draws) {
        if (piece.comparisons.length == 0) {
            return piece.outcomes.otherwise();
        }
        int[] signs = new int[piece.comparisons.length];
        double[] range = new double[2];
        for (int i = 0; i < signs.length; i++) {
            piece.comparisons[i].bound(draws, range, 0);
            signs[i] = range[0] <= range[1]
                    ? Lattice.signs(piece.outcomes.denominators().get(i), FlatBox.side(range, 0))
                    : Test.ANY_SIGN;
        }
        int fates = piece.outcomes.fates(i -> signs[i]);
        for (int i = 0; i < signs.length && Integer.bitCount(fates) > 1; i++) {
            if (Integer.bitCount(signs[i]) > 1) {
                borders.add(new Border(piece.comparisons[i], 0, 0, false));
            }
        }
        return fates;
    }

    private void addSeam(Seam seam, CellImage.Piece piece, double[] box) {
        Interval side = seam.side();
        if (box[2 * seam.axis()] <= side.upper() && box[2 * seam.axis() + 1] >= side.lower()) {
            borders.add(new Border(piece.states[seam.axis()], side.midpoint(), side.radius(), true));
        }
    }
}
