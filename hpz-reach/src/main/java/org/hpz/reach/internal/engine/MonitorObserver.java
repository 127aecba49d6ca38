package org.hpz.reach.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.hpz.core.Polynomial;
import org.hpz.reach.Counterexample;
import org.hpz.reach.internal.bounds.BoundTable;
import org.hpz.reach.internal.post.SetPredicate;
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

    MonitorObserver(Workspace workspace, BoundTable table) {
        this.workspace = workspace;
        this.algebra = workspace.operator().algebra();
        this.table = table;
        this.nearest = new double[workspace.bounds().monitors().size()];
        Arrays.fill(nearest, Double.NEGATIVE_INFINITY);
    }

    /** Lowers the monitors' entries of a step to what its leaves show, and returns the leaf of the deepest violation. */
    @Nullable
    Culprit observe(int k, List<ReachLeaf> leaves, Consumer<Doubt> doubts) {
        Culprit culprit = null;
        for (int monitor = 0; monitor < nearest.length; monitor++) {
            if (!workspace.goal().asks(monitor, k)) {
                continue;
            }
            int entry = table.monitorEntry(monitor);
            double top = Double.NEGATIVE_INFINITY;
            for (ReachLeaf leaf : leaves) {
                double depth = depth(monitor, k, leaf, table.get(k, entry) <= 0, doubts);
                top = Math.max(top, depth);
                if (depth > 0 && (culprit == null || depth > culprit.excess())) {
                    culprit = new Culprit(leaf, depth, false);
                }
            }
            table.lower(k, entry, top);
        }
        return culprit;
    }

    /** Returns a leaf's entry for a monitor. */
    private double depth(int monitor, int k, ReachLeaf leaf, boolean proved, Consumer<Doubt> doubts) {
        SetPredicate violation = workspace.violation(monitor);
        List<ReachLeaf> broken = violation.divide(leaf, k, doubts).inside();
        Ceiling ceiling = new Ceiling(broken.isEmpty() ? nearest[monitor] : 0);
        double depth = violation.robustness(leaf, k, ceiling);
        if (broken.isEmpty() || proved) {
            nearest[monitor] = Math.max(nearest[monitor], Math.min(depth, 0));
            return Math.min(depth, 0);
        }
        depth = Math.max(depth, Math.min(Double.MAX_VALUE, TOUCH * ceiling.size));
        List<Suspect> known = suspects.computeIfAbsent(monitor, key -> new ArrayList<>());
        if (known.size() < 2 || depth > known.get(1).depth) {
            known.subList(Math.min(1, known.size()), known.size()).clear();
            known.add(new Suspect(k, broken.get(0), depth));
        }
        return depth;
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
