package org.hpz.reach.internal.trajectory;

import java.util.function.Supplier;
import org.hpz.core.internal.algebra.Overtime;
import org.hpz.core.spi.Budget;

/**
 * Ends work on trajectories when its budget does, wherever it stands. One rollout, one projection or one exact step can
 * take longer than a whole run may, and half of one is of no use. So their loops check the thread's {@link Overtime}, and
 * each way into these packages goes through here. Calls do not nest.
 */
public final class SearchLimit {
    private SearchLimit() {}

    /** Returns the result of the work, or {@code late} if it was given up. */
    public static <T> T call(Budget budget, Supplier<T> work, T late) {
        try {
            return Overtime.within(budget, work);
        } catch (Overtime.Expired expired) {
            return late;
        }
    }

    /** Does the work, and returns whether it came to its end. */
    public static boolean run(Budget budget, Runnable work) {
        return call(
                budget,
                () -> {
                    work.run();
                    return true;
                },
                false);
    }
}
