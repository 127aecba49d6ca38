package org.hpz.reach.internal.work;

import org.hpz.core.spi.Budget;

/** Abandons a step whose budget has expired. Whoever catches it keeps what was established before that step. */
public final class TimeUp extends RuntimeException {
    private static final long serialVersionUID = 1;

    private TimeUp() {
        super("the run was stopped", null, false, false);
    }

    /** Throws if the budget has expired. */
    public static void check(Budget budget) {
        if (budget.isExpired()) {
            throw new TimeUp();
        }
    }
}
