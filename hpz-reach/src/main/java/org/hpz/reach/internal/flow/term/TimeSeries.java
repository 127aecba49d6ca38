package org.hpz.reach.internal.flow.term;

import org.hpz.core.internal.time.Overtime;

/**
 * The Taylor coefficients in time of a field's solutions, which a {@link Recurrence} gives in some arithmetic. Each order is computed
 * when it is first asked for.
 */
abstract class TimeSeries {
    private final Recurrence recurrence;
    private final int[][] solution = new int[Field.MAX_ORDER + 1][];
    private int order;

    TimeSeries(Recurrence recurrence) {
        this.recurrence = recurrence;
        solution[0] = recurrence.stage(0).solution;
    }

    /** Returns the filled slot of a coefficient of the moving variable at a place, or {@link Recurrence#ZERO}. */
    final int slot(int place, int k) {
        while (order < k) {
            extend();
        }
        return solution[k][place];
    }

    private void extend() {
        if (order > 0) {
            Overtime.checkAfterGrace();
        }
        Recurrence.Stage stage = recurrence.stage(++order);
        reserve(stage.end);
        int slot = stage.end - stage.combinations.length;
        for (Combination combination : stage.combinations) {
            fill(slot++, combination);
        }
        solution[order] = stage.solution;
    }

    /** Returns the order that is being computed, or was last. */
    final int order() {
        return order;
    }

    /** Makes room for so many slots. */
    abstract void reserve(int slots);

    /** Encloses a combination in the first slot that is not yet filled. */
    abstract void fill(int slot, Combination combination);
}
