package org.hpz.reach.internal.chance;

import java.util.List;
import org.hpz.core.internal.time.Overtime;
import org.jspecify.annotations.Nullable;

/** Divides the draws of a cell under a box of choices, and visits the parts. It encloses their image anew only where that gains. */
abstract class DrawWalk {
    static final int DONE = -1;

    private static final int MOST_DEPTH = 48;

    /** The share of a row's spread up to which its error does not matter. */
    private static final double SHARP = 0.04;

    /** An enclosure is about as much work as so many visits. */
    private static final int ENCLOSURE_WORK = 8;

    final Substep substep;
    final double[] choice;
    long work;

    private final int step;
    private final double[] cell;
    private final List<Seam> seams;

    DrawWalk(Substep substep, int step, double[] cell, double[] choice, List<Seam> seams) {
        this.substep = substep;
        this.step = step;
        this.cell = cell;
        this.choice = choice;
        this.seams = seams;
    }

    /** Returns whether the ends of the parts may move. Rounding then leaves out slivers of the draws. */
    abstract boolean mayMoveEnds();

    abstract boolean isWorthDividing(Draws draws, int depth);

    /** Returns {@link #DONE}, or if it may divide them a range of the draws that is to be halved instead. */
    abstract int visit(Outlook outlook, Draws draws, boolean mayDivide);

    /** Visits all draws. It takes their image if that is known, and returns it if one was needed. */
    final @Nullable CellImage walk(@Nullable CellImage known) {
        return walk(known, substep.allDraws, 0);
    }

    private @Nullable CellImage walk(@Nullable CellImage known, Draws draws, int depth) {
        if (++work % 256 == 0) {
            Overtime.check();
        }
        boolean mayDivide = depth < MOST_DEPTH && isWorthDividing(draws, depth);
        int discrete = mayDivide ? discrete(draws) : DONE;
        if (discrete != DONE) {
            divide(null, draws, discrete, draws.ranges[discrete].halfway(), depth);
            return null;
        }
        CellImage image = known != null ? known : enclose(draws);
        Outlook outlook = new Outlook(image, draws, seams);
        if (isStale(image, outlook, draws)) {
            image = enclose(draws);
            outlook = new Outlook(image, draws, seams);
        }
        for (int i = 0; mayDivide && i < outlook.borders.size(); i++) {
            DrawCut cut = DrawCut.beside(outlook.borders.get(i), draws, substep, mayMoveEnds());
            if (cut != null) {
                divide(image, draws, cut.side(), cut.end(), depth);
                return image;
            }
        }
        int side = visit(outlook, draws, mayDivide);
        if (side != DONE) {
            divide(image, draws, side, draws.ranges[side].halfway(), depth);
        }
        return image;
    }

    private CellImage enclose(Draws draws) {
        work += ENCLOSURE_WORK;
        return substep.enclose(step, cell, choice, draws);
    }

    private void divide(@Nullable CellImage image, Draws draws, int side, RangeEnd end, int depth) {
        for (int half = 0; half < 2; half++) {
            Draws part = draws.part(side, end, half);
            if (part != null) {
                walk(image, part, depth + 1);
            }
        }
    }

    final boolean canHalve(Draws draws, int side) {
        return substep.relevant.get(substep.factors + side) && draws.ranges[side].canBeHalved();
    }

    private int discrete(Draws draws) {
        for (int side = 0; side < draws.ranges.length; side++) {
            if (draws.ranges[side].isDiscrete() && canHalve(draws, side)) {
                return side;
            }
        }
        return DONE;
    }

    /** Returns the widest range that can be halved, or {@link #DONE}. */
    final int widest(Draws draws) {
        int widest = DONE;
        for (int side = 0; side < draws.ranges.length; side++) {
            if (canHalve(draws, side) && (widest == DONE || draws.ranges[side].size() > draws.ranges[widest].size())) {
                widest = side;
            }
        }
        return widest;
    }

    private boolean isStale(CellImage image, Outlook outlook, Draws draws) {
        boolean shrunk = false;
        for (int side = 0; side < draws.ranges.length; side++) {
            shrunk |= substep.bent.get(substep.factors + side)
                    && draws.ranges[side].extent < 0.8 * image.draws().ranges[side].extent;
        }
        if (!shrunk || image.doubtful() || outlook.sights.size() > 1) {
            return shrunk;
        }
        for (Outlook.Border border : outlook.borders) {
            if (!(border.row().error < SHARP * border.row().spread + 4 * border.row().rounding)) {
                return true;
            }
        }
        for (Outlook.Sight sight : outlook.sights) {
            if (sight.piece.outcomes.otherwise() == Watch.ANY) {
                return true;
            }
            for (int i = 0; i < substep.carried && (sight.fates & Watch.PENDING) != 0; i++) {
                AffineRow row = sight.piece.states[i];
                if (substep.relevant.get(i) && row.error > SHARP * FlatBox.width(sight.box, i) / 2 + 4 * row.rounding) {
                    return true;
                }
            }
        }
        return false;
    }
}
