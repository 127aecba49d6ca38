package org.hpz.reach.internal.engine.strategy.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.bounds.BoundTable;
import org.hpz.reach.internal.engine.Workspace;
import org.hpz.reach.internal.flow.affine.AffineFlow;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.SetForm;

/** One run of an {@link AffineFlow} with each span divided into equal steps. It can be taken up again after any of them. */
final class LinearRun {
    final BoundTable table;

    private final Workspace workspace;
    private final AffineFlow flow;
    private final int parts;
    private final Supports supports;
    private final List<LinearMonitor> monitors = new ArrayList<>();

    /** Each state's range and each monitor's depth since the last instant. */
    private final Interval[] ranges;

    private final double[] depths;

    /** What each state surely takes since then, if the flow is the model's own and no wider. */
    private final Interval[] attained;

    private final boolean exact;
    private long steps;

    LinearRun(Workspace workspace, AffineFlow flow, int parts) {
        ModelData model = workspace.job().model();
        this.workspace = workspace;
        this.flow = flow;
        this.parts = parts;
        this.table = workspace.bounds().outer().unknown();
        List<List<Interval>> directions = new ArrayList<>();
        workspace
                .bounds()
                .monitors()
                .forEach(monitor -> monitors.add(new LinearMonitor(model, flow, monitor, parts, directions)));
        this.supports = new Supports(flow, directions, model.time().spacing().dividedBy(Interval.point(parts)));
        this.ranges = new Interval[model.states().size()];
        this.depths = new double[monitors.size()];
        this.attained = new Interval[ranges.length];
        this.exact = isExact(model);
        open();
        close();
    }

    /** Returns whether the start and the inputs are boxes, and no input is held. */
    static boolean isExact(ModelData model) {
        return model.initial().form() instanceof SetForm.Box
                && model.inputSets().size() == 1
                && model.inputSet(0).form() instanceof SetForm.Box
                && model.time().heldInputs().isEmpty();
    }

    boolean isFinished() {
        return steps == (long) parts * table.lastStep();
    }

    /** Returns about the nanoseconds of all its steps. */
    double wholeWork() {
        return (double) supports.work() * parts * table.lastStep();
    }

    /** Takes steps until so much work is done, but at least one if any is left. Returns the work done. */
    long advance(long allowed) {
        long work = 0;
        while (!isFinished() && (work == 0 || work < allowed)) {
            Overtime.check(workspace.budget());
            supports.advance(workspace.workers());
            steps++;
            work += supports.work();
            Arrays.setAll(ranges, i -> ranges[i].hull(supports.passed(i).times(flow.scale(i))));
            Arrays.setAll(attained, i -> attained[i].hull(attainedNow(i)));
            for (int m = 0; m < depths.length; m++) {
                LinearMonitor monitor = monitors.get(m);
                depths[m] = Math.max(
                        depths[m], Math.max(monitor.depthAt(steps, supports), monitor.depthBefore(steps, supports)));
            }
            if (steps % parts == 0) {
                close();
                open();
            }
        }
        return work;
    }

    private Interval attainedNow(int state) {
        return exact ? supports.attained(state).times(flow.scale(state)) : Interval.EMPTY;
    }

    private void attain(int k, int entry, Interval values) {
        if (!values.isEmpty()) {
            workspace.bounds().inner().attain(k, entry, values.lower(), values.upper());
        }
    }

    private void open() {
        Arrays.setAll(attained, this::attainedNow);
        Arrays.setAll(ranges, i -> supports.now(i).times(flow.scale(i)));
        Arrays.setAll(depths, m -> monitors.get(m).depthAt(steps, supports));
    }

    private void close() {
        int k = (int) (steps / parts);
        for (int i = 0; i < ranges.length; i++) {
            write(k, i, supports.now(i).times(flow.scale(i)));
            write(k, ranges.length + i, ranges[i]);
            attain(k, i, attainedNow(i));
            attain(k, ranges.length + i, attained[i]);
        }
        for (int m = 0; m < depths.length; m++) {
            table.lower(k, table.monitorEntry(m), depths[m]);
        }
        if (monitors.stream().allMatch(LinearMonitor::isTotal)) {
            table.lower(k, table.doubtEntry(), BoundTable.NO_DOUBT);
        }
    }

    private void write(int k, int state, Interval range) {
        table.lower(k, 2 * state, -range.lower());
        table.lower(k, 2 * state + 1, range.upper());
    }
}
