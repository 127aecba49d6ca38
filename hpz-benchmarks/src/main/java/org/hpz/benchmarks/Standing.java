package org.hpz.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.reach.StepResult;

/**
 * How a run stands against its model's targets. A step's ratio is the width of its bounds over that of all known trajectories,
 * for its worst state.
 *
 * @param typical the median of the steps' ratios
 * @param worst the greatest of them
 * @param inner the width of the run's own trajectories over the attained width: the worst state, and the median over the steps
 * @param met whether the run is sound and rigorous, bounds every step, and meets all three targets
 */
public record Standing(double typical, double worst, double inner, boolean met) {
    /** A width counts as at least this share of the state's greatest, so that a passing pinch does not decide. */
    private static final double LEAST_SHARE = 0.01;

    /** Widths below this share of a state's magnitude, or below the absolute one, are rounding. */
    private static final double NEGLIGIBLE = 1e-6;

    private static final double TINY = 1e-12;

    /** The least width of a state whose bounds are all whole, so that a flag with one value too many has the ratio 1.25. */
    private static final double FLAG_WIDTH = 4;

    /**
     * Judges at least one step.
     *
     * @param attained a box for each of the steps, and perhaps more
     * @param valid whether the run is sound and rigorous, and bounds every step
     */
    static Standing of(List<StepResult> steps, List<List<Interval>> attained, Targets targets, boolean valid) {
        double[] ratios = new double[steps.size()];
        double[] found = new double[steps.size()];
        Arrays.fill(found, Double.POSITIVE_INFINITY);
        for (int i = 0; i < attained.get(0).size(); i++) {
            int state = i;
            List<Interval> given = attained.stream().map(box -> box.get(state)).toList();
            List<Interval> known = IntStream.range(0, steps.size())
                    .mapToObj(k -> given.get(k).hull(steps.get(k).inner().get(state)))
                    .toList();
            double least = leastWidth(known);
            double noise = Math.max(
                    Double.MIN_NORMAL,
                    NEGLIGIBLE
                            * given.stream()
                                    .mapToDouble(Interval::magnitude)
                                    .max()
                                    .orElse(0));
            for (int k = 0; k < ratios.length; k++) {
                double width = known.get(k).width();
                Interval own = steps.get(k).inner().get(i);
                ratios[k] =
                        Math.max(ratios[k], 1 + (steps.get(k).outer().get(i).width() - width) / Math.max(width, least));
                found[k] = Math.min(
                        found[k],
                        ((own.isEmpty() ? 0 : own.width()) + noise)
                                / (given.get(k).width() + noise));
            }
        }
        double typical = median(ratios);
        double worst = Arrays.stream(ratios).max().orElseThrow();
        double inner = median(found);
        boolean met = valid && typical <= targets.typical() && worst <= targets.worst() && inner >= targets.inner();
        return new Standing(typical, worst, inner, met);
    }

    private static double leastWidth(List<Interval> sides) {
        if (sides.stream().allMatch(side -> side.lower() % 1 == 0 && side.upper() % 1 == 0)) {
            return FLAG_WIDTH;
        }
        return sides.stream()
                .mapToDouble(side -> Math.max(LEAST_SHARE * side.width(), NEGLIGIBLE * Math.abs(side.upper()) + TINY))
                .max()
                .orElseThrow();
    }

    private static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
