package org.hpz.reach.internal.bounds;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.hpz.reach.internal.monitor.Monitor;
import org.hpz.reach.internal.trajectory.search.InnerBoxes;

/**
 * What the bounds are refined for: boxes within a tolerance of what trajectories attain, or monitors decided. It measures by
 * how much each entry of a table is too high.
 *
 * <p>It changes only between batches of runs, so that these may read it from any thread.
 */
public final class Goal {
    /** Each side may use just under half of the tolerance. */
    private static final double SIDE_SHARE = 0.495;

    /** Where only the monitors count, the boxes are still watched for being far too wide. */
    private static final double WATCHING_TOLERANCE = 6;

    /** An excess counts as at most this, so that an unbounded entry can still be compared. */
    private static final double LARGEST = 1e30;

    /** The most that one entry adds to {@link Excess#mass}. */
    private static final double HEAVIEST = 0.5;

    /** Where nothing is allowed, an excess counts as gone once it is this small. */
    private static final double LEAST_SCALE = 1e-9;

    /**
     * By how much some bounds miss the goal.
     *
     * @param worst the largest excess, which is not positive if there is none
     * @param entry the entry that has it
     * @param mass the sum of all excesses, each counted only up to a limit, which shows progress that a large one hides
     * @param horizon the last step that a run must reach to lower them all
     */
    public record Excess(double worst, int entry, double mass, int horizon) {}

    /** The sides that count: those of some states, from a step on. The others need only be bounded. */
    public record Focus(int firstStep, int firstState, int endState) {
        public static final Focus ALL = new Focus(0, 0, Integer.MAX_VALUE);

        boolean has(int k, int state) {
            return k >= firstStep && state >= firstState && state < endState;
        }
    }

    private final StepBounds bounds;
    private final Focus focus;
    private final BoundTable outer;
    private final boolean boxesCount;
    private final double sideAllowance;
    private final int[] firstSteps;
    private final int[] lastSteps;
    private final BitSet abandoned = new BitSet();

    /** For each state of a flow, the least that an inner width counts as beside the greatest. Otherwise they are zero. */
    private final double[] floors;

    private Goal(StepBounds bounds, boolean boxesCount, double tolerance, Focus focus) {
        this.focus = focus;
        this.bounds = bounds;
        this.outer = bounds.outer();
        this.boxesCount = boxesCount;
        this.sideAllowance = SIDE_SHARE * tolerance;
        this.firstSteps =
                bounds.monitors().stream().mapToInt(Monitor::firstStep).toArray();
        this.lastSteps = bounds.monitors().stream().mapToInt(Monitor::lastStep).toArray();
        this.floors = new double[outer.states()];
        raiseFloors();
    }

    private void raiseFloors() {
        for (int k = 0; bounds.hasSpans() && k <= outer.lastStep(); k++) {
            for (int state = 0; state < floors.length; state++) {
                floors[state] = Math.max(
                        floors[state],
                        Gaps.LEAST_OF_GREATEST
                                * (bounds.inner().upper(k, state)
                                        - bounds.inner().lower(k, state)));
            }
        }
    }

    /** Returns the goal of {@code reach}. */
    public static Goal ofBoxes(StepBounds bounds, double tolerance, Focus focus) {
        return new Goal(bounds, true, tolerance, focus);
    }

    /** Returns the goal of {@code verify}. */
    public static Goal ofMonitors(StepBounds bounds) {
        return new Goal(bounds, false, WATCHING_TOLERANCE, Focus.ALL);
    }

    public boolean boxesCount() {
        return boxesCount;
    }

    /** Returns the share of the inner width by which one side may stick out. */
    public double sideAllowance() {
        return sideAllowance;
    }

    /** Returns how much is allowed before any excess begins, in the units of the excess. */
    public double allowance() {
        return boxesCount ? sideAllowance : 0;
    }

    /** Returns the most that a side's entry was seen to be, or minus infinity. */
    public static double attained(InnerBoxes boxes, int k, int side) {
        return side % 2 == 0 ? -boxes.lower(k, side / 2) : boxes.upper(k, side / 2);
    }

    /** Returns the width that a side's excess is measured against. */
    public double scale(InnerBoxes boxes, int k, int side) {
        return Math.max(width(boxes, k, side), floors[side / 2]);
    }

    /** Returns the inner width of a side's state, or the least that it counts as in discrete time. */
    public static double width(InnerBoxes boxes, int k, int side) {
        int state = side / 2;
        return Math.max(boxes.upper(k, state) - boxes.lower(k, state), Gaps.leastWidth(boxes.magnitude(state)));
    }

    /** Returns by how many inner widths the bound of a side is too high. */
    public double sideExcess(InnerBoxes boxes, int k, int side, double bound) {
        return bound == Double.NEGATIVE_INFINITY || (!focus.has(k, side / 2) && bound < Double.POSITIVE_INFINITY)
                ? -1
                : (bound - attained(boxes, k, side)) / scale(boxes, k, side) - sideAllowance;
    }

    /** Returns whether a monitor is still worked on at a step. */
    public boolean asks(int monitor, int k) {
        return firstSteps[monitor] <= k && k <= lastSteps[monitor] && isWanted(monitor);
    }

    private boolean isWanted(int monitor) {
        return !abandoned.get(monitor) && bounds.counterexample(monitor) == null;
    }

    /** Returns whether a monitor is still worked on, and is not yet proved. */
    public boolean isOpen(int monitor) {
        return isWanted(monitor) && bounds.depth(monitor) > 0;
    }

    private boolean mindsDoubt(int k) {
        for (int monitor = 0; monitor < lastSteps.length; monitor++) {
            if (k <= lastSteps[monitor] && isWanted(monitor)) {
                return true;
            }
        }
        return boxesCount;
    }

    private double excess(int k, int entry, double bound) {
        double excess;
        if (entry < outer.sides()) {
            // A stopped run of many states leaves millions of these, and is measured several times before it ends.
            excess = bound == Double.POSITIVE_INFINITY ? LARGEST : sideExcess(bounds.inner(), k, entry, bound);
        } else if (entry < outer.doubtEntry()) {
            excess = asks(entry - outer.sides(), k) ? bound : -1;
        } else {
            excess = bound >= BoundTable.DOUBT && mindsDoubt(k) ? 1 : 0;
        }
        return excess < LARGEST ? excess : LARGEST;
    }

    private int firstEntry() {
        return boxesCount ? 0 : outer.sides();
    }

    /** Measures the steps of a table up to one. */
    public Excess excess(BoundTable table, int last) {
        double worst = 0;
        int worstEntry = -1;
        double mass = 0;
        int horizon = 0;
        for (int k = 0; k <= last; k++) {
            for (int entry = firstEntry(); entry <= table.doubtEntry(); entry++) {
                double excess = excess(k, entry, table.get(k, entry));
                if (excess > 0) {
                    // The doubt of a step is settled by the step that leaves it.
                    horizon = entry == table.doubtEntry() ? Math.min(table.lastStep(), k + 1) : k;
                    worstEntry = excess > worst ? entry : worstEntry;
                    worst = Math.max(worst, excess);
                    mass += Math.min(excess, HEAVIEST);
                }
            }
        }
        return new Excess(worst, worstEntry, mass, horizon);
    }

    /** Returns whether one entry of the outer bounds counts, and is too high at some step. */
    public boolean isMissedAt(int entry) {
        return entry >= firstEntry()
                && IntStream.rangeClosed(0, outer.lastStep()).anyMatch(k -> excess(k, entry, outer.get(k, entry)) > 0);
    }

    /** Measures the outer bounds. */
    public Excess excess() {
        return excess(outer, outer.lastStep());
    }

    /**
     * Returns how far the outer bounds are from the goal, which is zero once it is met. It is about the number of times that
     * each excess has to shrink by the factor e, summed over all entries, so gains at any scale can be compared.
     */
    public double distance() {
        raiseFloors();
        double scale = Math.max(allowance(), LEAST_SCALE);
        double distance = 0;
        double lastExcess = 0;
        double share = 0;
        for (int k = 0; k <= outer.lastStep(); k++) {
            for (int entry = firstEntry(); entry <= outer.doubtEntry(); entry++) {
                double excess = excess(k, entry, outer.get(k, entry));
                if (entry < outer.sides()) {
                    // One side may use what the other leaves.
                    entry++;
                    excess += excess(k, entry, outer.get(k, entry));
                }
                // The logarithm is slow, and the unbounded entries all have the same.
                if (excess != lastExcess) {
                    share = excess > 0 ? Math.max(Double.MIN_NORMAL, StrictMath.log1p(excess / scale)) : 0;
                    lastExcess = excess;
                }
                distance += share;
            }
        }
        return distance;
    }

    /** Returns the share of the outer bounds that miss the goal, which stand in a table too. Infinite ones stand in none. */
    public double shareHeldBy(BoundTable table) {
        int missing = 0;
        int held = 0;
        for (int k = 0; k <= outer.lastStep(); k++) {
            for (int entry = firstEntry(); entry < outer.doubtEntry(); entry++) {
                double bound = outer.get(k, entry);
                if (bound < Double.POSITIVE_INFINITY && excess(k, entry, bound) > 0) {
                    missing++;
                    held += table.get(k, entry) <= bound ? 1 : 0;
                }
            }
        }
        return missing == 0 ? 0 : (double) held / missing;
    }

    /** Stops asking for the monitor that misses the goal most. Returns false if it is no monitor that does. */
    public boolean abandonWorst() {
        int entry = excess().entry();
        if (entry < outer.sides() || entry == outer.doubtEntry()) {
            return false;
        }
        abandoned.set(entry - outer.sides());
        return true;
    }
}
