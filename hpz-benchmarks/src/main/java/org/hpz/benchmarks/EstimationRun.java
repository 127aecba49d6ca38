package org.hpz.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Estimator;
import org.hpz.reach.Model;
import org.hpz.reach.Models;
import org.hpz.reach.Pipeline;

/**
 * The estimation of a nonlinear plant with modes from simulated rows.
 *
 * @param rows those that were taken
 * @param contacts those of them at which the plant was in its second mode
 * @param seconds the time spent in the estimator
 * @param sound false if the last estimate misses the simulated state
 * @param widths for each state, if at least ten rows were taken
 */
public record EstimationRun(int rows, int contacts, double seconds, boolean sound, List<Widths> widths) {
    private static final long SEED = 1;
    private static final int TENTHS = 10;
    private static final double MOST_GROWTH = 2;

    /** The simulator's rounding, for states of about 1. */
    private static final Interval ROUNDING = Interval.of(-1e-11, 1e-11);

    /**
     * The widths of one state's estimates. The first tenth of the rows is left out, since it starts from the initial set.
     *
     * @param early the mean over the second tenth
     * @param late the mean over the last tenth
     * @param greatest the greatest after the first tenth
     */
    public record Widths(String state, double early, double late, double greatest) {}

    /** Takes a number of rows, or fewer if the budget ends or an estimate is unsound. */
    public static EstimationRun of(int rows, Pipeline pipeline, double tolerance, Budget budget) {
        Model model = Models.parse(Suite.text("pendulums.yaml"));
        Pendulums plant = new Pendulums(SEED);
        List<List<Interval>> boxes = new ArrayList<>();
        int contacts = 0;
        long nanos = 0;
        boolean sound = true;
        try (Estimator estimator = Estimator.of(model, pipeline, tolerance)) {
            while (sound && boxes.size() < rows && !budget.isExpired()) {
                double[] truth = plant.state();
                contacts += plant.isInContact() ? 1 : 0;
                Map<String, Double> row = plant.advance();
                long start = System.nanoTime();
                List<Interval> box = estimator.update(row).states();
                nanos += System.nanoTime() - start;
                boxes.add(box);
                sound = IntStream.range(0, truth.length)
                        .allMatch(i -> box.get(i).plus(ROUNDING).contains(truth[i]));
            }
        }
        List<Widths> widths = new ArrayList<>();
        for (int i = 0; sound && boxes.size() >= TENTHS && i < model.states().size(); i++) {
            widths.add(widths(model.states().get(i), i, boxes));
        }
        return new EstimationRun(boxes.size(), contacts, nanos / 1e9, sound, widths);
    }

    private static Widths widths(String name, int state, List<List<Interval>> boxes) {
        double[] all = boxes.stream().mapToDouble(box -> box.get(state).width()).toArray();
        int tenth = all.length / TENTHS;
        return new Widths(
                name,
                Arrays.stream(all, tenth, 2 * tenth).sum() / tenth,
                Arrays.stream(all, all.length - tenth, all.length).sum() / tenth,
                Arrays.stream(all, tenth, all.length).max().orElseThrow());
    }

    public double rowsPerSecond() {
        return rows == 0 ? 0 : rows / seconds;
    }

    /** Returns whether all widths are finite, and none has doubled from early to late. */
    public boolean isBounded() {
        return !widths.isEmpty()
                && widths.stream()
                        .allMatch(each -> Double.isFinite(each.greatest) && each.late <= MOST_GROWTH * each.early);
    }
}
