package org.hpz.reach.internal.work;

/** Tells when to stop refining so that there is still room to report the result. */
public final class Memory {
    private static final double SUSPECT = 0.75;
    private static final double FULL = 0.55;

    private Memory() {}

    /** Returns whether most of the heap is taken by what cannot be collected. */
    public static boolean isShort() {
        if (usedShare() < SUSPECT) {
            return false;
        }
        System.gc();
        return usedShare() > FULL;
    }

    private static double usedShare() {
        Runtime runtime = Runtime.getRuntime();
        return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
    }
}
