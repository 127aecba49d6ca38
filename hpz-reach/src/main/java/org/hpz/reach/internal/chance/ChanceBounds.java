package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.time.Overtime;

/**
 * Refines the bounds on the chance of one property. A round goes forward to find the cells that trajectories reach, goes
 * backward to bound their chances, and cuts the cells that lose most.
 */
final class ChanceBounds {
    private static final int BATCH = 4096;

    /** The rounds without a gain after which refinement gives up, beyond one for each layer. */
    private static final int PATIENCE = 64;

    /** The share of the mean gain from which a cell is cut. */
    private static final double THRESHOLD = 0.5;

    /** The share of the mean gain of a unit of work from which draws are divided. */
    private static final double GRAIN = 0.7;

    /** Within this multiple of the tolerance a smaller round will do, in which work must gain so many times as much. */
    private static final double NEAR = 1.4;

    private static final double THRIFT = 2.5;

    /** The most that a part of a cell's draws may lose without being divided, however unlikely the cell is. */
    private static final double COARSEST = 0.02;

    private final WatchedStep system;
    private final double tolerance;
    private final StartBoxes starts;
    private final List<ChanceLayer> layers = new ArrayList<>();
    private final long memory;
    private final int kinds;
    private final double[] proved = new double[4];
    private double grain = 0.01;
    private long work;
    private int idle;
    private boolean exhausted;

    /** Refinement ends before the cells would take more than so many bytes. */
    ChanceBounds(WatchedStep system, double tolerance, long memory) {
        this.system = system;
        this.tolerance = tolerance;
        this.memory = memory;
        starts = new StartBoxes(system);
        List<BoxCover> inputs = system.transition.model().inputSets().stream()
                .map(set -> BoxCover.of(set, system.drawn))
                .toList();
        kinds = system.hasChoices ? 4 : 2;
        for (int i = 0; i < system.steps * system.substeps.size(); i++) {
            layers.add(new ChanceLayer(system, i, inputs));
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
    void refine(CellTasks tasks) {
        double before = gap();
        long workBefore = work++;
        if (!layers.isEmpty()) {
            forward(tasks);
            backward(tasks);
        }
        double[] found = starts.bounds(proved);
        Arrays.setAll(proved, kind -> Math.max(proved[kind], found[kind]));
        idle = gap() < before ? 0 : idle + 1;
        if (isOpen()) {
            exhausted = !split(work - workBefore) || idle > PATIENCE + layers.size();
        }
    }

    private void forward(CellTasks tasks) {
        layers.get(0).cells = starts.active();
        layers.get(0).hull = starts.hull;
        for (int i = 0; i + 1 < layers.size(); i++) {
            ChanceLayer layer = layers.get(i);
            ChanceLayer next = layers.get(i + 1);
            for (int from = 0; from < layer.cells.size(); from += BATCH) {
                List<ChanceCell> batch = layer.cells.subList(from, Math.min(layer.cells.size(), from + BATCH));
                tasks.map(
                                batch,
                                task -> task.stream()
                                        .map(cell -> new Arrivals(layer, cell))
                                        .toList())
                        .forEach(task -> task.forEach(found -> found.deliver(next.root)));
            }
            next.settle(layer.substep.denominators);
        }
    }

    private void backward(CellTasks tasks) {
        ChanceTable table = new ChanceTable(new ChanceCell(), 0, system.carried, kinds, List.of());
        double finest = tolerance / (4096.0 * layers.size());
        for (int i = layers.size() - 1; i >= 0; i--) {
            ChanceLayer layer = layers.get(i);
            ChanceTable next = table;
            List<Long> counts = tasks.map(layer.cells, task -> {
                Backup backup = new Backup(layer, next);
                for (ChanceCell cell : task) {
                    backup.run(
                            cell,
                            Math.max(finest, Math.min(COARSEST, grain / Math.max(cell.weight, Double.MIN_NORMAL))));
                }
                return backup.work();
            });
            work += counts.stream().mapToLong(Long::longValue).sum();
            if (i > 0) {
                table = new ChanceTable(layer.root, layer.cells.size(), system.carried, kinds, layer.seams);
            }
        }
    }

    /** Returns whether another round may gain anything. */
    private boolean split(long roundWork) {
        if (3 * bytes() > memory) {
            return false;
        }
        starts.limitLosses(proved);
        long count = 0;
        double total = 0;
        for (ChanceLayer layer : layers) {
            Overtime.check();
            for (ChanceCell cell : layer.cells) {
                double[] gains = layer.gains(cell);
                total += gains[ChanceLayer.greatest(gains)];
                count++;
            }
        }
        double thrift = gap() < NEAR * tolerance ? THRIFT : 1;
        double threshold = thrift * THRESHOLD * total / Math.max(1, count);
        boolean changed = starts.split(proved, tolerance, threshold);
        for (int i = 1; i < layers.size(); i++) {
            Overtime.check();
            changed |= layers.get(i).split(threshold);
        }

        double finer = changed && total > 0 ? Math.min(grain, thrift * GRAIN * total / roundWork) : grain / 4;
        changed |= finer > tolerance * 1e-9 && finer > 1e-15;
        grain = finer;
        return changed;
    }

    /** Returns about the memory that the cells keep, and that the ramps and tables of the largest layer take meanwhile. */
    private long bytes() {
        LongSummaryStatistics cells =
                layers.stream().mapToLong(layer -> layer.cells.size()).summaryStatistics();
        long kept = 400 + 40L * system.carried;
        long passing = (100 + 70L * kinds) * (system.carried + 1);
        return (cells.getSum() + starts.size()) * kept + (Math.max(0, cells.getMax()) + starts.size()) * passing;
    }
}
