package org.hpz.reach.internal.post.leaf;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.trajectory.Hint;
import org.jspecify.annotations.Nullable;

/** How the points of a leaf came about. It only serves to guess at trajectories, so nothing here need be rigorous. */
public final class Origin {
    /** For a leaf whose factors no longer stand for initial states. */
    public static final Origin UNKNOWN = new Origin(List.of(), new double[0], new double[0], null, null);

    private record Move(@Nullable Move previous, int step, int mode, List<Polynomial> inputs) {}

    /** A change of factors: the origin before it, and the factor that it has replaced, in the new ones. */
    private record Change(Origin before, int pivot, Polynomial old) {}

    /** The initial states and parameters, in factors of which the leaf's head covers a box. */
    private final List<Polynomial> start;

    private final double[] center;
    private final double[] radius;
    private final @Nullable Move last;
    private final @Nullable Change change;

    private Origin(
            List<Polynomial> start, double[] center, double[] radius, @Nullable Move last, @Nullable Change change) {
        this.start = start;
        this.center = center;
        this.radius = radius;
        this.last = last;
        this.change = change;
    }

    /** Returns the origin of the initial leaf with these values. */
    public static Origin at(List<Polynomial> start, int headFactors) {
        double[] radius = new double[headFactors];
        Arrays.fill(radius, 1);
        return new Origin(start, new double[headFactors], radius, null, null);
    }

    public boolean isKnown() {
        return !start.isEmpty();
    }

    /** Returns the initial leaf's factor at the middle of this leaf. */
    public double center(int variable) {
        return initial(new double[center.length])[variable];
    }

    /** Returns the inputs of the last step, if they are known. */
    public List<Polynomial> lastInputs() {
        return last == null ? List.of() : last.inputs;
    }

    /** Returns this origin after a step. */
    public Origin after(int step, int mode, List<Polynomial> inputs) {
        return isKnown() ? new Origin(start, center, radius, new Move(last, step, mode, inputs), change) : this;
    }

    /** Returns this origin after a box of the head's factors has been stretched to [-1, 1]. */
    Origin within(List<Interval> box) {
        if (!isKnown()) {
            return this;
        }
        double[] movedCenter = center.clone();
        double[] movedRadius = radius.clone();
        for (int v = 0; v < center.length; v++) {
            movedCenter[v] += radius[v] * box.get(v).midpoint();
            movedRadius[v] *= box.get(v).radius();
        }
        return new Origin(start, movedCenter, movedRadius, last, change);
    }

    /** Returns this origin after a factor of the head has been replaced by a polynomial in the new ones. */
    Origin sheared(int pivot, Polynomial old) {
        Origin fresh = at(start, center.length);
        return isKnown() && old.basis().factorCount() == center.length
                ? new Origin(start, fresh.center, fresh.radius, last, new Change(this, pivot, old))
                : this;
    }

    /** Returns the initial leaf's factors at a place in the head. */
    private double[] initial(double[] place) {
        double[] factors = new double[center.length];
        Arrays.setAll(factors, v -> center[v] + radius[v] * place[v]);
        if (change == null) {
            return factors;
        }
        factors[change.pivot] = Math.max(-1, Math.min(1, change.old.valueAt(factors)));
        return change.before.initial(factors);
    }

    /** Returns the trajectory to a place in the head, with the values that some other factors take. */
    public Hint hint(double[] place, Map<Factor, Double> generators) {
        double[] factors = factorsOf(start.get(0).basis(), generators);
        System.arraycopy(initial(place), 0, factors, 0, center.length);
        double[] point = new double[start.size()];
        for (int i = 0; i < point.length; i++) {
            point[i] = start.get(i).valueAt(factors);
        }
        int[] modes = new int[last == null ? 0 : last.step + 1];
        Arrays.fill(modes, -1);
        Map<Integer, double[]> inputs = new HashMap<>();
        for (Move move = last; move != null; move = move.previous) {
            modes[move.step] = move.mode;
            if (!move.inputs.isEmpty()) {
                inputs.put(move.step, valuesOf(move.inputs, generators));
            }
        }
        return new Hint(point, inputs, modes);
    }

    private static double[] valuesOf(List<Polynomial> rows, Map<Factor, Double> generators) {
        double[] values = new double[rows.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = rows.get(i).valueAt(factorsOf(rows.get(i).basis(), generators));
        }
        return values;
    }

    private static double[] factorsOf(Basis basis, Map<Factor, Double> known) {
        double[] values = new double[basis.factorCount()];
        for (int place = 0; place < values.length; place++) {
            values[place] = known.getOrDefault(basis.factor(place), 0.0);
        }
        return values;
    }

    /** Returns whether some step so far had inputs. */
    boolean hasInputs() {
        return last != null && !last.inputs.isEmpty();
    }
}
