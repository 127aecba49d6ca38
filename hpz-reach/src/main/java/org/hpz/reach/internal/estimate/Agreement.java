package org.hpz.reach.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/**
 * A leaf under the constraints of a reading.
 *
 * @param rows those of the constraints that cut it
 * @param excess how far they are from linear, over what is wanted
 */
record Agreement(ReachLeaf leaf, List<Polynomial> rows, double excess) {
    /**
     * Cuts out a piece, or returns null if it is proved empty.
     *
     * @param carried the number of its values that are kept
     * @param apart whether it is one of several, so that its head should shrink to it
     */
    static @Nullable Agreement of(
            Preimage.Piece piece, int carried, boolean apart, double tolerance, LeafAlgebra algebra) {
        ReachLeaf whole = piece.leaf();
        List<Constraint> constraints = new ArrayList<>(whole.constraints());
        List<Polynomial> rows = new ArrayList<>();
        double width = piece.width();
        boolean shrinks = false;
        for (Constraint constraint : piece.constraints()) {
            Polynomial row = constraint.row();
            Interval allowed = constraint.bounds();
            Interval reach =
                    row.range().intersect(allowed).isEmpty() ? Interval.EMPTY : Candidates.range(whole, row, algebra);
            if (reach.intersect(allowed).isEmpty()) {
                return null;
            }
            if (!allowed.contains(reach)) {
                rows.add(row);
                if (row.spread() > 0 && Double.isFinite(row.spread() + row.error())) {
                    constraints.add(constraint);
                }
                width = Math.min(width, Math.max(reach.intersect(allowed).width(), row.spread()));
                shrinks |= apart || piece.slot() < 0 || SharpImages.bend(row) > tolerance * width;
            }
        }
        List<Polynomial> values = new ArrayList<>(whole.values().subList(0, carried));
        if (piece.slot() >= 0 && piece.slot() < carried) {
            values.set(
                    piece.slot(),
                    values.get(piece.slot()).within(piece.constraints().get(0).bounds()));
        }
        // The rows go along as values, so that they are restricted with the leaf.
        values.addAll(rows);
        ReachLeaf cut = whole.with(new Part(values, constraints));
        cut = shrinks ? algebra.contract(cut) : cut;
        if (cut == null) {
            return null;
        }
        double excess = 0;
        for (int i = 0; i < rows.size(); i++) {
            Polynomial left = cut.values().get(carried + i);
            double scale = piece.width() == 0 ? tolerance * rows.get(i).spread() : width;
            excess = Math.max(
                    excess,
                    SharpImages.excess(
                            left.error() + SharpImages.bend(left), Filter.READING_SHARE * tolerance * scale, left));
        }
        return new Agreement(cut.withValues(cut.values().subList(0, carried)), rows, excess);
    }
}
