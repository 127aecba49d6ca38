package org.hpz.reach.internal.conservation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hpz.core.Constraint;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.core.internal.algebra.PolynomialArithmetic;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/**
 * A region that holds some states, and that no step leaves: where some linear and quadratic quantities of the states are at most
 * their levels. Each guess starts at its greatest value on those states, and is raised or given up until a step keeps all that are left.
 * So they may rest on each other, as signs and totals do in an epidemic.
 */
public final class InvariantRegion {
    /** A level that has been raised this often is given up. */
    private static final int MAX_RAISES = 3;

    /** A larger model would take seconds in exact fractions. */
    private static final int MAX_STATES = 24;

    private static final int MAX_SIZE = 1000;

    private final ExactStep step;
    private final LeafAlgebra algebra;
    private final int carried;
    private final boolean exhaustive;
    private final Map<ExactPolynomial, Double> levels = new LinkedHashMap<>();
    private Sublevels points;

    private InvariantRegion(
            Transition transition, Condition unwanted, List<ReachLeaf> start, int first, LeafAlgebra algebra) {
        ModelData model = transition.model();
        this.step = new ExactStep(model, unwanted);
        this.algebra = algebra;
        this.carried = model.carried();
        this.exhaustive = transition.isExhaustive();
        List<Interval> variables = new ArrayList<>(
                BoundingBox.crude(carried, start.stream().map(ReachLeaf::part).toList()));
        variables.addAll(BoundingBox.crude(
                model.inputs().size(),
                model
                        .inputSets()
                        .subList(
                                Math.min(first, model.inputSets().size() - 1),
                                model.inputSets().size())
                        .stream()
                        .flatMap(inputs -> inputs.set().parts().stream())
                        .toList()));
        variables.add(Interval.of(first, Double.POSITIVE_INFINITY));
        points = new Sublevels(step, Map.of(), variables);
        for (ExactPolynomial quantity : Quantities.of(step, points::range)) {
            double level = start.stream()
                    .mapToDouble(leaf -> ceiling(quantity, leaf))
                    .max()
                    .orElseThrow();
            if (Double.isFinite(level)) {
                levels.put(quantity, level);
            }
        }
        Collections.fill(variables.subList(0, step.states), Interval.ENTIRE);
        Map<ExactPolynomial, Integer> raises = new HashMap<>();
        do {
            points = new Sublevels(step, new LinkedHashMap<>(levels), variables);
        } while (raiseLevels(raises));
    }

    /**
     * Returns the region around some leaves of a step, or null if the model is too large. It may be unbounded.
     *
     * @param unwanted a condition that it should {@linkplain #excludesErrorsAndUnwanted exclude}, whose sides are tried as quantities
     */
    public static @Nullable InvariantRegion around(
            List<ReachLeaf> start, int first, Transition transition, Condition unwanted, LeafAlgebra algebra) {
        int size = transition.program().size() + transition.model().states().size() * transition.modeCount();
        return start.isEmpty() || transition.model().states().size() > MAX_STATES || size > MAX_SIZE
                ? null
                : new InvariantRegion(transition, unwanted, start, first, algebra);
    }

    private double ceiling(ExactPolynomial quantity, ReachLeaf leaf) {
        Polynomial row = row(quantity, leaf);
        return Math.min(row.range().upper(), algebra.range(leaf, row, 0).upper());
    }

    private Polynomial row(ExactPolynomial quantity, ReachLeaf leaf) {
        return algebra.enclose(leaf, VectorFunction.of(carried, List.of(quantity.toExpr())))
                .get(0);
    }

    /** Returns false if a step keeps all levels. */
    private boolean raiseLevels(Map<ExactPolynomial, Integer> raises) {
        boolean raised = false;
        for (Map.Entry<ExactPolynomial, Double> level : levels.entrySet()) {
            double needed = level.getValue();
            for (int mode = 0; mode < step.modes(); mode++) {
                if (points.decide(step.guards.get(mode)) != Test.Truth.FALSE) {
                    needed = Math.max(needed, levelNeeded(mode, level.getKey(), level.getValue()));
                }
            }
            if (!(needed <= level.getValue())) {
                raised = true;
                // What decays towards zero would be raised for ever.
                level.setValue(
                        needed < 0
                                ? 0
                                : raises.merge(level.getKey(), 1, Integer::sum) > MAX_RAISES
                                        ? Double.POSITIVE_INFINITY
                                        : needed);
            }
        }
        levels.values().removeIf(level -> !Double.isFinite(level));
        return raised;
    }

    /** Returns a number at most the level only if a mode keeps a quantity at most there. Otherwise it is a level to try next. */
    private double levelNeeded(int mode, ExactPolynomial quantity, double level) {
        ExactPolynomial next = step.after(mode, quantity);
        if (points.ceilingOnBox(next.minus(quantity)) <= 0) {
            return level;
        }
        double needed = quantity.degree() == 1
                ? quantity.range(state -> points.range(step.slots.get(mode)[state]))
                        .upper()
                : Double.POSITIVE_INFINITY;
        // If the next value is at most r times this one plus b, every level from b/(1 - r) on is kept.
        double settled = Double.POSITIVE_INFINITY;
        for (Rational rate : Sublevels.ratios(next, quantity)) {
            double rest = points.ceilingOnBox(next.plus(rate.negate(), quantity));
            if (rate.compareTo(Rational.ONE) < 0 && Double.isFinite(rest)) {
                settled = Math.min(
                        settled,
                        Interval.point(rest)
                                .dividedBy(Rational.ONE.minus(rate).enclosure())
                                .upper());
            }
        }
        needed = Math.min(needed, settled);
        needed = needed <= level ? needed : Math.min(needed, points.ceiling(next));
        return needed <= Math.max(level, 0) || !Double.isFinite(settled) ? needed : settled;
    }

    /** Returns the ranges of the states and the parameters, which may be unbounded. */
    public List<Interval> box() {
        return IntStream.range(0, carried).mapToObj(points::range).toList();
    }

    /** Returns true only if each of its points has a mode, is in the domain of every function, and is not unwanted. */
    public boolean excludesErrorsAndUnwanted() {
        List<Interval> ranges =
                IntStream.range(0, step.program.size()).mapToObj(points::range).toList();
        return step.program.nodes().stream().allMatch(node -> node.isDefinedOn(ranges))
                && (exhaustive || points.decide(new Test.Junction(false, step.guards)) == Test.Truth.TRUE)
                && points.decide(step.unwanted) == Test.Truth.FALSE;
    }

    /** Returns true only if it holds all of a leaf. */
    public boolean holds(ReachLeaf leaf) {
        return IntStream.range(step.states, carried)
                        .allMatch(i ->
                                points.range(i).contains(leaf.values().get(i).range()))
                && levels.entrySet().stream().allMatch(level -> ceiling(level.getKey(), leaf) <= level.getValue());
    }

    /** Returns it as a set, or null if it is not bounded. */
    public @Nullable Hpz set() {
        if (!box().stream().allMatch(Interval::isBounded)) {
            return null;
        }
        List<Polynomial> rows = TaylorModels.ofBox(box(), 1);
        List<Constraint> constraints = new ArrayList<>();
        levels.forEach((quantity, level) -> {
            if (quantity.range(points::range).upper() > level) {
                Polynomial row = VectorFunction.of(carried, List.of(quantity.toExpr()))
                        .evaluate(PolynomialArithmetic.INSTANCE, rows)
                        .get(0);
                constraints.add(new Constraint(row, Interval.of(Double.NEGATIVE_INFINITY, level)));
            }
        });
        return Hpz.of(new Part(rows, constraints));
    }
}
