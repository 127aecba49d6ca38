package org.hpz.reach.internal.engine.strategy.hull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.reach.internal.bounds.Cover;
import org.hpz.reach.internal.bounds.Flowpipe;
import org.hpz.reach.internal.bounds.StepBounds;

/**
 * Hands over the hulls of one run as sets, each as its box under its deepest cuts. Most cuts are made while later steps are
 * bounded, so a step is handed over as late as can be. It only reads the hulls, and does nothing unless sets are kept.
 */
final class HullSets {
    /** Each cut is a row that is kept for every hull of every step. */
    private static final int MAX_CUTS = 12;

    /** A cut must take this share off the box's span along its normal. */
    private static final double LEAST_DEPTH = 0.01;

    /** A cut says little beside a deeper one if their cosine is above this, with the box as a cube. */
    private static final double PARALLEL = 0.97;

    private final StepBounds bounds;
    private final Flowpipe flowpipe;

    /** The steps that have been taken for good. */
    private int taken;

    /** A cut of a pool, with its unit normal in the cube. */
    private record Cut(int index, double depth, List<Double> direction) {}

    HullSets(StepBounds bounds) {
        this.bounds = bounds;
        this.flowpipe = bounds.newFlowpipe();
    }

    /** Takes the hulls of the next step, from step 0 on, which will get no further cut. */
    void retire(List<Hull> hulls) {
        cover(taken++, hulls);
    }

    /** Offers the steps so far as a cover of their own, beside those of other runs. Takes the steps after the retired ones. */
    void offer(Iterable<List<Hull>> rest) {
        if (bounds.keepsSets()) {
            int k = taken;
            for (List<Hull> hulls : rest) {
                cover(k++, hulls);
            }
            bounds.offer(Cover.of(flowpipe));
        }
    }

    private void cover(int k, List<Hull> hulls) {
        flowpipe.cover(
                k,
                hulls.size(),
                () -> hulls.stream()
                        .filter(hull -> !hull.isEmpty())
                        .map(this::partOf)
                        .toList());
    }

    private Part partOf(Hull hull) {
        List<Polynomial> values = TaylorModels.ofBox(hull.box(), 1);
        Pool cuts = hull.known.cuts();
        List<Constraint> constraints = new ArrayList<>();
        for (Cut cut : useful(hull)) {
            List<Interval> weights = Arrays.stream(Arrays.copyOf(cuts.vector(cut.index), values.size()))
                    .mapToObj(Interval::point)
                    .toList();
            constraints.add(new Constraint(
                    Polynomial.affine(Interval.ZERO, weights, values),
                    Interval.of(Double.NEGATIVE_INFINITY, cuts.limit(cut.index))));
        }
        return new Part(values.subList(0, flowpipe.table().states()), constraints);
    }

    private static List<Cut> useful(Hull hull) {
        List<Cut> deep = new ArrayList<>();
        for (int index = 0; index < hull.known.cuts().size(); index++) {
            Cut cut = measure(hull, index);
            if (cut.depth > LEAST_DEPTH && Double.isFinite(cut.depth)) {
                deep.add(cut);
            }
        }
        deep.sort(Comparator.comparingDouble(cut -> -cut.depth));
        List<Cut> chosen = new ArrayList<>();
        for (Cut cut : deep) {
            if (chosen.size() < MAX_CUTS && chosen.stream().allMatch(other -> cosine(cut, other) < PARALLEL)) {
                chosen.add(cut);
            }
        }
        return chosen;
    }

    private static Cut measure(Hull hull, int index) {
        double[] normal = Arrays.copyOf(hull.known.cuts().vector(index), hull.lower.length);
        double[] scaled = new double[normal.length];
        double most = 0;
        double span = 0;
        double squares = 0;
        for (int i = 0; i < normal.length; i++) {
            scaled[i] = normal[i] * (hull.upper[i] - hull.lower[i]);
            most += normal[i] * (normal[i] > 0 ? hull.upper[i] : hull.lower[i]);
            span += Math.abs(scaled[i]);
            squares += scaled[i] * scaled[i];
        }
        double length = Math.sqrt(squares);
        return new Cut(
                index,
                (most - hull.known.cuts().limit(index)) / span,
                Arrays.stream(scaled).mapToObj(entry -> entry / length).toList());
    }

    private static double cosine(Cut first, Cut second) {
        double sum = 0;
        for (int i = 0; i < first.direction.size(); i++) {
            sum += first.direction.get(i) * second.direction.get(i);
        }
        return sum;
    }
}
