package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.work.Workers;

/**
 * Refines the bounds on the chance of one property. A round goes forward to find the cells that trajectories reach, goes
 * backward to bound their chances, and halves the cells that lose most.
 */
final class ChanceBounds {
    private static final int BATCH = 2048;
    private static final int TASK = 32;
    private static final int MOST_RANGES = 400;

    /** The rounds without a gain after which refinement gives up, beyond one for each step. */
    private static final int PATIENCE = 64;

    private final WatchedStep system;
    private final double tolerance;
    private final StartBoxes starts;
    private final List<BoxCover> inputs;
    private final List<ChanceCell> roots = new ArrayList<>();
    private final List<List<ChanceCell>> layers = new ArrayList<>();
    private final long mostCells;
    private final int kinds;
    private final double[] proved = new double[4];
    private double grain = 0.01;
    private long work;
    private int idle;
    private boolean exhausted;

    ChanceBounds(WatchedStep system, double tolerance, long mostCells) {
        this.system = system;
        this.tolerance = tolerance;
        this.mostCells = mostCells;
        Transition transition = system.transition;
        ModelData model = transition.model();
        starts = new StartBoxes(system);
        inputs = model.inputSets().stream()
                .map(set -> BoxCover.of(set, system.drawn))
                .toList();
        boolean overlaps = transition.modeCount() > (transition.otherwise() < 0 ? 1 : 2);
        kinds = overlaps || model.inputs().size() > system.drawn.length ? 4 : 2;
        for (int step = 0; step <= system.layers; step++) {
            roots.add(new ChanceCell());
        }
    }

    Interval bounds() {
        return Interval.of(proved[0], Math.min(1, Rounding.addUp(1, -proved[1])));
    }

    /** Returns how far a bound may still be from the least or the greatest chance. */
    double gap() {
        return Math.max(
                0,
                1 - Math.min(proved[0] + Math.max(proved[1], proved[3]), proved[1] + Math.max(proved[0], proved[2])));
    }

    boolean isOpen() {
        return gap() > tolerance && !exhausted;
    }

    long work() {
        return work;
    }

    /** Takes one round. If that throws {@link Overtime.Expired}, the bounds stay valid, but no other round may follow. */
    void refine(Workers workers, Budget budget) {
        double before = gap();
        long workBefore = work;
        forward(workers, budget);
        backward(workers, budget);
        double[] found = starts.bounds();
        Arrays.setAll(proved, kind -> Math.max(proved[kind], found[kind]));
        idle = gap() < before ? 0 : idle + 1;
        if (isOpen()) {
            exhausted = !split(work - workBefore) || idle > PATIENCE + system.layers;
        }
    }

    private BoxCover inputs(int step) {
        return inputs.get(Math.min(step, inputs.size() - 1));
    }

    private void forward(Workers workers, Budget budget) {
        layers.clear();
        List<ChanceCell> cells = starts.active();
        for (int step = 0; step < system.layers; step++) {
            layers.add(cells);
            if (step + 1 == system.layers) {
                return;
            }
            int now = step;
            ChanceCell next = roots.get(step + 1);
            for (int from = 0; from < cells.size(); from += BATCH) {
                List<ChanceCell> batch = cells.subList(from, Math.min(cells.size(), from + BATCH));
                map(workers, budget, batch, cell -> new Arrivals(system, now, cell, inputs(now)))
                        .forEach(found -> found.deliver(next));
            }
            cells = new ArrayList<>();
            next.settle(system.denominators, cells);
        }
    }

    private void backward(Workers workers, Budget budget) {
        for (int step = layers.size() - 1; step >= 0; step--) {
            int now = step;
            List<Interval> scale = inputs(step).hull();
            List<Long> counts = map(workers, budget, layers.get(step), cell -> {
                int side = side(cell, now);
                double fineness = side < 0
                        ? 0
                        : cell.box().get(side).width() / scale(now).get(side).width();
                double own = Math.max(
                        grain / Math.max(cell.weight, Double.MIN_NORMAL), tolerance / (4096.0 * system.layers));
                return new Backup(system, now, cell, roots.get(now + 1), kinds, own, fineness).run(inputs(now), scale);
            });
            work += 1 + counts.stream().mapToLong(Long::longValue).sum();
            roots.get(step).summarize();
        }
    }

    private static <T> List<T> map(
            Workers workers, Budget budget, List<ChanceCell> cells, Function<ChanceCell, T> function) {
        List<List<ChanceCell>> tasks = new ArrayList<>();
        for (int from = 0; from < cells.size(); from += TASK) {
            tasks.add(cells.subList(from, Math.min(cells.size(), from + TASK)));
        }
        List<List<T>> results = workers.map(
                tasks,
                task -> Overtime.within(budget, () -> {
                    Overtime.check();
                    return task.stream().map(function).toList();
                }));
        Overtime.check(budget);
        return results.stream().flatMap(List::stream).toList();
    }

    private List<Interval> scale(int step) {
        return step == 0 ? starts.hull : roots.get(step).box();
    }

    private int side(ChanceCell cell, int step) {
        return BoxCover.widest(cell.box(), scale(step), system.relevant, 0);
    }

    /** Returns a step's box, made wider along the sides that change the chances little, so that these are cut less often. */
    private List<Interval> stretched(int step) {
        List<Interval> box = scale(step);
        double[] effects = new double[box.size()];
        for (ChanceCell cell : layers.get(step)) {
            for (double[] slopes : cell.candidates) {
                for (int i = 0; i < effects.length; i++) {
                    effects[i] += cell.weight * Math.abs(slopes[i]) * box.get(i).width();
                }
            }
        }
        double most = Arrays.stream(effects).max().orElseThrow();
        return IntStream.range(0, effects.length)
                .mapToObj(i -> most > 0 && Double.isFinite(most) && system.denominators[i] != 1
                        ? Interval.around(
                                box.get(i).midpoint(),
                                box.get(i).radius() / Math.max(0.08, Math.min(1, 2.5 * effects[i] / most)))
                        : box.get(i))
                .toList();
    }

    /** Where all is lost at later steps no loss shows, so a share of the whole gap counts too. */
    private double score(ChanceCell cell) {
        return cell.weight * (cell.loss + Math.max(0, Ramps.gap(cell.ramps)) / (4 * system.layers));
    }

    /** Returns whether another round may gain anything. */
    private boolean split(long roundWork) {
        long count = layers.stream().mapToLong(List::size).sum();
        double mean =
                layers.stream().flatMap(List::stream).mapToDouble(this::score).sum() / Math.max(1, count);
        boolean changed = starts.split(proved, tolerance, mean);
        for (int step = 1; step < layers.size(); step++) {
            List<Interval> scale = layers.get(step).isEmpty() ? List.of() : stretched(step);
            for (ChanceCell cell : layers.get(step)) {
                changed |= split(cell, scale, score(cell) / mean);
            }
        }
        // A range of draws costs as much as a cell does over the number of its ranges, and must be worth that.
        double ranges = Math.max(4, Math.min(MOST_RANGES, (double) roundWork / Math.max(1, count)));
        double finer = changed ? mean / (3 * ranges) : grain / 4;
        changed |= finer > tolerance * 1e-9 && finer > 1e-15;
        grain = finer;
        return changed && count + starts.size() < mostCells;
    }

    private boolean split(ChanceCell cell, List<Interval> scale, double excess) {
        int side = excess > 0.7 && cell.box != null ? BoxCover.widest(cell.box(), scale, system.relevant, 0) : -1;
        if (side >= 0) {
            cell.split(side).forEach(half -> split(half, scale, Math.min(excess / 6, 2)));
        }
        return side >= 0;
    }
}
