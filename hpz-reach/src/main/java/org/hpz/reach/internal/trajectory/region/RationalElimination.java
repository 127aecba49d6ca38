package org.hpz.reach.internal.trajectory.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.time.Overtime;

/** Solves {@code residual + sum of shift * column = 0} in fractions, with as few of the offered columns as it can. */
final class RationalElimination {
    /** Bounds the bits of all fractions made, and with them the time, to about a second. */
    private static final long MAX_WORK = 20_000_000;

    private final int rows;
    private final List<Integer> unknowns = new ArrayList<>();
    private final List<Integer> pivotRows = new ArrayList<>();

    /** Each vector holds the rows, followed by how much of each original column it contains. */
    private final List<Rational[]> reduced = new ArrayList<>();

    private final Rational[] residual;
    private long work;

    RationalElimination(Rational[] residual) {
        this.rows = residual.length;
        this.residual = extended(residual);
    }

    private Rational[] extended(Rational[] column) {
        Rational[] vector = Arrays.copyOf(column, 2 * rows);
        Arrays.fill(vector, rows, 2 * rows, Rational.ZERO);
        return vector;
    }

    /** Uses an unknown's column unless it depends on those before. */
    void offer(int unknown, Rational[] column) {
        Rational[] vector = extended(column);
        for (int i = 0; i < reduced.size(); i++) {
            eliminate(vector, reduced.get(i), pivotRows.get(i));
        }
        int row = firstNonZero(vector);
        if (row >= 0) {
            vector[rows + unknowns.size()] = Rational.ONE;
            unknowns.add(unknown);
            pivotRows.add(row);
            reduced.add(vector);
            eliminate(residual, vector, row);
        }
    }

    private void eliminate(Rational[] vector, Rational[] by, int row) {
        Overtime.check();
        Rational factor = vector[row].dividedBy(by[row]);
        for (int i = 0; i < vector.length && factor.signum() != 0; i++) {
            if (by[i].signum() != 0) {
                vector[i] = vector[i].minus(factor.times(by[i]));
                work += vector[i].bits();
            }
        }
    }

    private int firstNonZero(Rational[] vector) {
        for (int row = 0; row < rows; row++) {
            if (vector[row].signum() != 0) {
                return row;
            }
        }
        return -1;
    }

    /** Returns whether further columns are of use and affordable. */
    boolean wantsMore() {
        return !isSolved() && work < MAX_WORK;
    }

    boolean isSolved() {
        return firstNonZero(residual) < 0;
    }

    /** Returns the shift of each unknown that was used. */
    Map<Integer, Rational> shifts() {
        Map<Integer, Rational> shifts = new LinkedHashMap<>();
        for (int i = 0; i < unknowns.size(); i++) {
            shifts.put(unknowns.get(i), residual[rows + i]);
        }
        return shifts;
    }
}
