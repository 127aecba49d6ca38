package org.hpz.reach.internal.trajectory;

import org.hpz.core.internal.time.Overtime;

/** Lets a loop whose turns may be very cheap or very costly look at the thread's {@link Overtime}. One thread uses it. */
public final class WorkClock {
    /** A look costs as much as some tens of operations, so this keeps it near a percent. */
    private static final long OPERATIONS_PER_LOOK = 4096;

    private long sinceLook;

    /** Counts floating-point operations, and throws {@link Overtime.Expired} if it finds that the time is up. */
    public void add(long operations) {
        sinceLook += operations;
        if (sinceLook >= OPERATIONS_PER_LOOK) {
            sinceLook = 0;
            Overtime.check();
        }
    }
}
