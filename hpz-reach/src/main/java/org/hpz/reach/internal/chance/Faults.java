package org.hpz.reach.internal.chance;

import java.util.Arrays;

/** Shares out what a bound loses among the variables whose widths are the cause. It only guides the refinement. */
final class Faults {
    /** For each variable of the substep. */
    final double[] shares;

    /** How much of the states' shares comes from jumps that cross the cell. However thin that gets, it may stay. */
    double torn;

    private final Substep substep;

    /** The widths of the cell and the choice, as shares of all that there is. */
    private final double[] sizes;

    Faults(Substep substep, double[] sizes) {
        this.substep = substep;
        this.sizes = sizes;
        shares = new double[substep.variables];
    }

    void clear() {
        Arrays.fill(shares, 0);
        torn = 0;
    }

    /** Blames the variables by how far each moves the row of a comparison. */
    void ofJump(AffineRow row, Draws draws, double loss) {
        torn -= sum(substep.carried);
        ofRow(row, draws, loss);
        torn += sum(substep.carried);
    }

    /** Returns the sum of the shares of the first variables. */
    double sum(int variables) {
        double sum = 0;
        for (int i = 0; i < variables; i++) {
            sum += shares[i];
        }
        return sum;
    }

    /** Blames the variables by how far each moves a row. */
    void ofRow(AffineRow row, Draws draws, double loss) {
        if (!row.isBounded()) {
            ofError(draws, loss);
            return;
        }
        double scale = loss / (row.spread + row.drawnWithout(-1, draws) + row.error);
        for (int i = 0; i < shares.length; i++) {
            shares[i] += scale * row.effect(i, draws);
        }
        if (row.error > 4 * row.rounding) {
            ofError(draws, scale * row.error);
        }
    }

    /** Blames the variables by how far each moves an end. */
    void ofEnd(RangeEnd end, double loss) {
        for (int i = 0; i < shares.length; i++) {
            shares[i] += loss * end.effect(i) / end.reach;
        }
    }

    /** Blames the variables by their sizes, and mostly those that are not read affinely. */
    void ofError(Draws draws, double loss) {
        double total = 0;
        for (int i = 0; i < shares.length; i++) {
            total += size(i, draws);
        }
        for (int i = 0; i < shares.length && total > 0; i++) {
            shares[i] += loss * size(i, draws) / total;
        }
    }

    private double size(int variable, Draws draws) {
        if (!substep.relevant.get(variable)) {
            return 0;
        }
        DrawRange range = variable < substep.factors ? null : draws.ranges[variable - substep.factors];
        double size = range == null ? sizes[variable] : range.isDiscrete() ? 0 : range.size();
        return substep.bent.get(variable) ? size : 0.05 * size;
    }
}
