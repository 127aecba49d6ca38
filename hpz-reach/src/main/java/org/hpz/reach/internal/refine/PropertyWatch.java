package org.hpz.reach.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.hpz.core.Polynomial;
import org.hpz.reach.Counterexample;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.refine.Goal.Culprit;
import org.hpz.reach.internal.step.Doubt;
import org.hpz.reach.internal.step.Judge;
import org.hpz.reach.internal.step.LeafRules;
import org.hpz.reach.internal.trajectory.Hint;
import org.hpz.reach.internal.trajectory.search.Falsifier;
import org.jspecify.annotations.Nullable;

/** Tests the properties on the leaves of one run, and looks for a counterexample where one might be broken. */
final class PropertyWatch implements Goal.Watch {
    /** The share of a row's spread to which a depth or a margin is bounded. */
    private static final double PRECISION = 1e-3;

    /** A depth counts as at least this share of its row's size, so that refining towards a touch comes to an end. */
    private static final double TOUCH = 1e-9;

    /** A run that is far too wide is followed to its end as long as that is cheap. */
    private static final int FEW_LEAVES = 8;

    /** The part of a leaf on which a property might be broken. */
    private record Suspect(int k, Leaf leaf, double depth) {}

    private final PropertyGoal goal;
    private final LeafRules rules;
    private final BoxWatch boxes;

    /** For each property, the first suspect and the deepest. */
    private final Map<Integer, List<Suspect>> suspects = new TreeMap<>();

    private final Map<Integer, Counterexample> found = new TreeMap<>();

    /** For each property, the highest depth of the steps at which it holds. Only that one decides the margin. */
    private final double[] nearest;

    private double size;

    PropertyWatch(PropertyGoal goal, LeafRules rules) {
        this.goal = goal;
        this.rules = rules;
        this.boxes = goal.boxes.watch(rules);
        this.nearest = new double[goal.properties.size()];
        Arrays.fill(nearest, Double.NEGATIVE_INFINITY);
    }

    @Override
    public @Nullable Culprit observe(int k, List<Leaf> leaves, double[] bounds, int offset, Consumer<Doubt> doubts) {
        Culprit wide = boxes.observe(k, leaves, bounds, offset, doubts);
        Culprit culprit = null;
        for (int property = 0; property < nearest.length; property++) {
            int at = offset + goal.entry(property);
            if (!goal.asks(property, k)) {
                continue;
            }
            double top = Double.NEGATIVE_INFINITY;
            for (Leaf leaf : leaves) {
                double depth = judge(property, k, leaf, bounds[at] <= 0, doubts);
                top = Math.max(top, depth);
                if (depth > 0 && (culprit == null || depth > culprit.excess())) {
                    culprit = new Culprit(leaf, depth, false);
                }
            }
            bounds[at] = Math.min(bounds[at], top);
        }
        return wide != null && wide.hopeless() && leaves.size() > FEW_LEAVES ? wide : culprit;
    }

    /** Returns a leaf's entry for a property. */
    private double judge(int property, int k, Leaf leaf, boolean proved, Consumer<Doubt> doubts) {
        Judge judge = goal.judges.get(property);
        List<Leaf> broken = judge.divide(leaf, k, rules, doubts).inside();
        double enough = broken.isEmpty() ? nearest[property] : 0;
        size = Double.MIN_NORMAL;
        double depth = judge.depth(leaf, k, rules, (on, row, sign) -> ceiling(on, row, sign, enough));
        if (broken.isEmpty() || proved) {
            nearest[property] = Math.max(nearest[property], Math.min(depth, 0));
            return Math.min(depth, 0);
        }
        depth = Math.max(depth, Math.min(Double.MAX_VALUE, TOUCH * size));
        List<Suspect> known = suspects.computeIfAbsent(property, key -> new ArrayList<>());
        if (known.size() < 2 || depth > known.get(1).depth) {
            known.subList(Math.min(1, known.size()), known.size()).clear();
            known.add(new Suspect(k, broken.get(0), depth));
        }
        return depth;
    }

    private double ceiling(Leaf leaf, Polynomial row, int sign, double enough) {
        size = Math.max(size, Math.abs(row.coefficient(0)) + row.spread());
        double rough = sign > 0 ? row.range().upper() : -row.range().lower();
        return rough <= enough || row.spread() == 0
                ? rough
                : rules.maximize(leaf, row, sign, enough, PRECISION * row.spread())
                        .bound();
    }

    @Override
    public void check(int k, Hint hint) {
        boxes.check(k, hint);
    }

    @Override
    public void finish() {
        suspects.forEach((property, candidates) -> {
            Falsifier falsifier =
                    new Falsifier(goal.job.transition(), goal.properties.get(property), goal.job.budget());
            for (Suspect suspect : candidates) {
                Hint hint = found.containsKey(property) ? null : rules.inside(suspect.leaf);
                if (hint != null) {
                    falsifier.search(suspect.k, hint).ifPresent(trajectory -> found.put(property, trajectory));
                }
            }
        });
        suspects.clear();
    }

    @Override
    public void report() {
        boxes.report();
        found.forEach(goal::refute);
    }
}
