package org.hpz.reach.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.reach.Counterexample;
import org.hpz.reach.internal.bounds.BoundTable;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.post.SetPredicate;
import org.hpz.reach.internal.post.TimeWindow;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.trajectory.Hint;
import org.hpz.reach.internal.trajectory.search.Falsifier;
import org.jspecify.annotations.Nullable;

/** Reads the monitors on the leaves of one run, and looks for a counterexample where one might be violated. */
final class MonitorObserver {
    /** The share of a row's spread to which a depth or a margin is bounded. */
    private static final double PRECISION = 1e-3;

    /** A depth counts as at least this share of its row's size, so that refining towards a touch comes to an end. */
    private static final double TOUCH = 1e-9;

    /** A sweep is halved at most so often in all, and while the depth in the middle of a part is below this share of the part's. */
    private static final int MAX_HALVINGS = 100;

    private static final double TIME_SLACK = 0.5;

    /** The part of a leaf on which a monitor might be violated. */
    private record Suspect(int k, ReachLeaf leaf, double depth) {}

    private final Workspace workspace;
    private final LeafAlgebra algebra;
    private final BoundTable table;

    /** For each monitor, the first suspect and the deepest. */
    private final Map<Integer, List<Suspect>> suspects = new TreeMap<>();

    private final Map<Integer, Counterexample> found = new TreeMap<>();

    /** For each monitor, the highest depth of the steps at which it holds. Only that one decides the margin. */
    private final double[] nearest;

    /** For a flow: the span that is being watched, and for each monitor its window and its depth there so far. */
    private int span = -1;

    private final List<TimeWindow> windows = new ArrayList<>();
    private final double[] tops;
    private @Nullable Culprit deepest;
    private int halvings;

    MonitorObserver(Workspace workspace, BoundTable table) {
        this.workspace = workspace;
        this.algebra = workspace.operator().algebra();
        this.table = table;
        this.nearest = new double[workspace.bounds().monitors().size()];
        Arrays.fill(nearest, Double.NEGATIVE_INFINITY);
        this.tops = nearest.clone();
        if (workspace.bounds().hasSpans()) {
            workspace
                    .bounds()
                    .monitors()
                    .forEach(monitor -> windows.add(new TimeWindow(workspace.operator(), monitor.property())));
        }
    }

    /** Lowers the monitors' entries of a step to what its leaves show, and returns the leaf of the deepest violation. */
    @Nullable
    Culprit observe(int k, List<ReachLeaf> leaves, Consumer<Doubt> doubts) {
        if (!windows.isEmpty()) {
            return k == span ? closeSpan(leaves, doubts) : null;
        }
        Culprit culprit = null;
        for (int monitor = 0; monitor < nearest.length; monitor++) {
            if (!workspace.goal().asks(monitor, k)) {
                continue;
            }
            int entry = table.monitorEntry(monitor);
            double top = Double.NEGATIVE_INFINITY;
            for (ReachLeaf leaf : leaves) {
                double depth = note(monitor, examine(monitor, k, leaf, doubts));
                top = Math.max(top, depth);
                if (depth > 0 && (culprit == null || depth > culprit.excess())) {
                    culprit = new Culprit(leaf, depth, false);
                }
            }
            table.lower(k, entry, top);
        }
        return culprit;
    }

    /** Starts to watch the span of a flow that ends at instant k. */
    void openSpan(int k) {
        span = k;
        deepest = null;
        Arrays.fill(tops, Double.NEGATIVE_INFINITY);
    }

    void see(Sweep sweep, Consumer<Doubt> doubts) {
        for (int monitor = 0; monitor < tops.length; monitor++) {
            Interval fractions =
                    workspace.goal().asks(monitor, span) ? windows.get(monitor).fractions(sweep) : Interval.EMPTY;
            if (fractions.isEmpty()) {
                continue;
            }
            double rough = workspace.violation(monitor).robustness(sweep.box());
            if (rough < 0 && rough <= nearest[monitor]) {
                tops[monitor] = Math.max(tops[monitor], rough);
            } else {
                halvings = 0;
                see(monitor, sweep, fractions.lower(), fractions.upper(), doubts);
            }
        }
    }

    /** Reads a monitor on a part of a sweep. It halves the part for as long as its length is what keeps the monitor open. */
    private void see(int monitor, Sweep sweep, double from, double to, Consumer<Doubt> doubts) {
        ReachLeaf leaf = windows.get(monitor).within(sweep, from, to);
        if (leaf == null) {
            return;
        }
        List<Doubt> raised = new ArrayList<>(0);
        Suspect whole = examine(monitor, span, leaf, raised::add);
        double middle = (from + to) / 2;
        if ((whole.depth > Math.max(0, tops[monitor]) || !raised.isEmpty())
                && !sweep.isStill()
                && from < middle
                && halvings++ < MAX_HALVINGS) {
            List<Doubt> remaining = new ArrayList<>(0);
            ReachLeaf moment = windows.get(monitor).within(sweep, middle, middle);
            double depth = moment == null ? 0 : examine(monitor, span, moment, remaining::add).depth;
            if (remaining.isEmpty() && (!raised.isEmpty() || depth < TIME_SLACK * whole.depth)) {
                see(monitor, sweep, from, middle, doubts);
                see(monitor, sweep, middle, to, doubts);
                return;
            }
        }
        raised.forEach(doubts);
        tops[monitor] = Math.max(tops[monitor], note(monitor, whole));
        if (whole.depth > 0 && (deepest == null || whole.depth > deepest.excess())) {
            deepest = new Culprit(leaf, whole.depth, false);
        }
    }

    private @Nullable Culprit closeSpan(List<ReachLeaf> leaves, Consumer<Doubt> doubts) {
        leaves.forEach(leaf -> see(workspace.operator().flow().still(leaf, span), doubts));
        for (int monitor = 0; monitor < tops.length; monitor++) {
            if (workspace.goal().asks(monitor, span)) {
                table.lower(span, table.monitorEntry(monitor), tops[monitor]);
            }
        }
        return deepest;
    }

    /** Returns a leaf's entry for a monitor, with the part of the leaf that may violate it if that is positive. */
    private Suspect examine(int monitor, int k, ReachLeaf leaf, Consumer<Doubt> doubts) {
        SetPredicate violation = workspace.violation(monitor);
        List<ReachLeaf> broken = violation.divide(leaf, k, doubts).inside();
        Ceiling ceiling = new Ceiling(broken.isEmpty() ? nearest[monitor] : 0);
        double depth = violation.robustness(leaf, k, ceiling);
        if (broken.isEmpty() || table.get(k, table.monitorEntry(monitor)) <= 0) {
            return new Suspect(k, leaf, Math.min(depth, 0));
        }
        return new Suspect(k, broken.get(0), Math.max(depth, Math.min(Double.MAX_VALUE, TOUCH * ceiling.size)));
    }

    /** Keeps what matters of an entry, and returns its depth. */
    private double note(int monitor, Suspect suspect) {
        if (suspect.depth <= 0) {
            nearest[monitor] = Math.max(nearest[monitor], suspect.depth);
            return suspect.depth;
        }
        List<Suspect> known = suspects.computeIfAbsent(monitor, key -> new ArrayList<>());
        if (known.size() < 2 || suspect.depth > known.get(1).depth) {
            known.subList(Math.min(1, known.size()), known.size()).clear();
            known.add(suspect);
        }
        return suspect.depth;
    }

    /** Bounds the rows of a condition until they are low enough, and notes how large they are. */
    private final class Ceiling implements SetPredicate.Ceiling {
        private final double enough;
        double size = Double.MIN_NORMAL;

        Ceiling(double enough) {
            this.enough = enough;
        }

        @Override
        public double of(ReachLeaf leaf, Polynomial row) {
            size = Math.max(size, Math.abs(row.coefficient(0)) + row.spread());
            return row.range().upper() <= enough || row.spread() == 0
                    ? row.range().upper()
                    : algebra.maximize(leaf, row, enough, PRECISION * row.spread())
                            .bound();
        }
    }

    /** Searches from the suspects. */
    void finish() {
        suspects.forEach((monitor, candidates) -> {
            Falsifier falsifier = workspace.search().newFalsifier(monitor);
            for (Suspect suspect : candidates) {
                Hint hint = found.containsKey(monitor) ? null : algebra.inside(suspect.leaf);
                if (hint != null) {
                    falsifier.search(suspect.k, hint).ifPresent(trajectory -> found.put(monitor, trajectory));
                }
            }
        });
        suspects.clear();
    }

    void report() {
        found.forEach(workspace.bounds()::refute);
    }
}
