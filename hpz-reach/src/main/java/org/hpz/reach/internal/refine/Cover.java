package org.hpz.reach.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.trajectory.search.InnerBoxes;
import org.jspecify.annotations.Nullable;

/** What some pieces show together: the highest of their bounds, and the union of their sets. */
final class Cover {
    final double[] bounds;
    final int width;
    private final long[] leaves;
    private final boolean keepSets;
    private final List<List<List<Part>>> sets = new ArrayList<>();
    private @Nullable String doubt;
    private double doubtLevel;
    private @Nullable String failure;

    Cover(int steps, int width, boolean keepSets) {
        this.bounds = new double[Math.multiplyExact(steps + 1, width)];
        this.width = width;
        this.leaves = new long[steps + 1];
        this.keepSets = keepSets;
        Arrays.fill(bounds, Double.NEGATIVE_INFINITY);
    }

    void add(Piece piece) {
        raise(bounds, piece.bounds);
        for (int k = 0; k < leaves.length; k++) {
            leaves[k] += piece.leaves[k];
            double level = piece.bounds[(k + 1) * width - 1];
            if (level > doubtLevel && piece.findings.doubt != null) {
                doubt = piece.findings.doubt;
                doubtLevel = level;
            }
        }
        if (keepSets) {
            sets.add(piece.sets);
        }
        failure = failure == null ? piece.findings.failure : failure;
    }

    /** Raises each of the bounds to the other's. */
    static void raise(double[] bounds, double[] other) {
        for (int i = 0; i < bounds.length; i++) {
            bounds[i] = other[i] > bounds[i] ? other[i] : bounds[i];
        }
    }

    /** Lowers each of the bounds to the other's. */
    static void lower(double[] bounds, double[] other) {
        for (int i = 0; i < bounds.length; i++) {
            bounds[i] = other[i] < bounds[i] ? other[i] : bounds[i];
        }
    }

    /** Takes in another cover of the whole initial set. Each step keeps the leaves of the one with the smaller box. */
    void intersect(Piece whole) {
        for (int k = 0; k < leaves.length; k++) {
            double votes = 0;
            for (int at = k * width; at < (k + 1) * width - 1; at++) {
                votes += Double.compare(bounds[at], whole.bounds[at]);
            }
            if (votes > 0 && whole.leaves[k] > 0) {
                leaves[k] = whole.leaves[k];
                for (int i = 0; i < sets.size(); i++) {
                    sets.get(i).set(k, whole.sets.get(k));
                }
            }
        }
        lower(bounds, whole.bounds);
        doubt = doubt == null ? whole.findings.doubt : doubt;
    }

    /** Returns why a run stopped early, if one did. */
    @Nullable
    String failure() {
        return failure;
    }

    /** Returns what might be wrong with the model, if anything. */
    @Nullable
    String doubt() {
        return doubt;
    }

    /** Returns the first step before the end at which the doubt is at least at a level, or -1. */
    int firstDoubt(double level, int end) {
        for (int k = 0; k < end; k++) {
            if (bounds[(k + 1) * width - 1] >= level) {
                return k;
            }
        }
        return -1;
    }

    /** Returns the steps up to the first that is not bounded, or that no state reaches. */
    List<StepResult> steps(int states, InnerBoxes inner) {
        List<StepResult> steps = new ArrayList<>();
        for (int k = 0; k < leaves.length; k++) {
            List<Interval> outer = new ArrayList<>(states);
            List<Interval> attained = new ArrayList<>(states);
            for (int i = 0; i < states; i++) {
                double lower = -bounds[k * width + 2 * i];
                double upper = bounds[k * width + 2 * i + 1];
                if (!(Double.isFinite(lower) && Double.isFinite(upper) && lower <= upper)) {
                    return steps;
                }
                outer.add(Interval.of(lower, upper));
                attained.add(clamped(inner.range(k, i), lower, upper, inner.magnitude(i)));
            }
            int count = (int) Math.min(Integer.MAX_VALUE, leaves[k]);
            steps.add(new StepResult(k, outer, attained, count, keepSets ? set(k, outer) : null));
        }
        return steps;
    }

    /** A simulated value may lie outside by its own rounding. Anything more is left to be seen. */
    private static Interval clamped(Interval inner, double lower, double upper, double magnitude) {
        double slack = 1e-9 * Math.max(magnitude, Math.max(Math.abs(lower), Math.abs(upper)));
        if (inner.isEmpty() || inner.lower() < lower - slack || inner.upper() > upper + slack) {
            return inner;
        }
        return Interval.of(
                Math.min(upper, Math.max(lower, inner.lower())), Math.max(lower, Math.min(upper, inner.upper())));
    }

    private Hpz set(int k, List<Interval> outer) {
        // Pieces that were not followed this far share the parts of a common ancestor.
        Set<List<Part>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Part> parts = new ArrayList<>();
        for (List<List<Part>> ofPiece : sets) {
            for (Part part : seen.add(ofPiece.get(k)) ? ofPiece.get(k) : List.<Part>of()) {
                List<Polynomial> values = new ArrayList<>();
                for (int i = 0; i < outer.size(); i++) {
                    values.add(part.values().get(i).within(outer.get(i)));
                }
                if (values.stream().noneMatch(value -> value.range().isEmpty())) {
                    parts.add(new Part(values, part.constraints()));
                }
            }
        }
        return Hpz.of(outer.size(), parts);
    }
}
