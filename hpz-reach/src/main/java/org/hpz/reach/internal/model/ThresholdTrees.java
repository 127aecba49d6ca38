package org.hpz.reach.internal.model;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.Test;
import org.jspecify.annotations.Nullable;

/**
 * The nested {@code if}s of a model's step that compare a state or the step with a double, as a controller or a schedule does. Between
 * the thresholds each tree is one of its ends, so the step is that of a much smaller model.
 */
public final class ThresholdTrees {
    /**
     * A comparison of a variable with a number.
     *
     * @param inclusive whether the number itself counts as below
     */
    public record Threshold(int variable, double at, boolean inclusive) {}

    /** What is known of some points. */
    public interface Sides {
        /** Returns true if all lie below a threshold, and false if none does. */
        Test.Truth areBelow(Threshold threshold);
    }

    private record Fork(Threshold threshold, Expr below, Expr above) {}

    private final ModelData model;
    private final IdentityHashMap<Expr, Fork> forks = new IdentityHashMap<>();
    private final List<Expr> roots = new ArrayList<>();
    private int largest;

    /** Takes a lowered model in discrete time. */
    public ThresholdTrees(ModelData model) {
        this.model = model;
        Search search = new Search();
        for (Mode mode : model.modes()) {
            VariableSubstitution.mapSides(mode.guard(), search::resultFor);
            mode.next().forEach(search::resultFor);
        }
    }

    /** Finds the outermost trees. */
    private final class Search extends ExprWalk<Expr> {
        @Override
        protected List<Expr> neededParts(Expr expr) {
            return forkOf(expr) == null ? parts(expr) : List.of();
        }

        @Override
        protected Expr combine(Expr expr) {
            if (forkOf(expr) != null) {
                roots.add(expr);
                addTree(expr);
            }
            return expr;
        }
    }

    private void addTree(Expr root) {
        int size = 0;
        Deque<Expr> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Expr expr = pending.pop();
            Fork fork = forks.containsKey(expr) ? null : forkOf(expr);
            if (fork != null) {
                forks.put(expr, fork);
                pending.push(fork.below);
                pending.push(fork.above);
                size += fork.threshold.variable == model.stepVariable() ? 0 : 1;
                largest = Math.max(largest, size);
            }
        }
    }

    private @Nullable Fork forkOf(Expr expr) {
        if (expr.kind() != Expr.Kind.IF || expr.condition().sides().isEmpty()) {
            return null;
        }
        Condition.Kind relation = expr.condition().kind();
        Expr variable = expr.condition().sides().get(0);
        Expr number = expr.condition().sides().get(1);
        if (relation == Condition.Kind.EQUAL
                || variable.kind() != Expr.Kind.VARIABLE
                || (variable.index() >= model.states().size() && variable.index() != model.stepVariable())
                || number.kind() != Expr.Kind.NUMBER) {
            return null;
        }
        double at = number.value().doubleValue();
        if (!Double.isFinite(at) || new BigDecimal(at).compareTo(number.value()) != 0) {
            return null;
        }
        boolean rising = relation == Condition.Kind.GREATER || relation == Condition.Kind.GREATER_OR_EQUAL;
        boolean inclusive = relation == Condition.Kind.LESS_OR_EQUAL || relation == Condition.Kind.GREATER;
        return new Fork(
                new Threshold(variable.index(), at, inclusive),
                expr.operands().get(rising ? 1 : 0),
                expr.operands().get(rising ? 0 : 1));
    }

    /** Returns the most thresholds on states in one tree. A part that trees share counts for the first. */
    public int largest() {
        return largest;
    }

    /** Returns the thresholds of all trees, in no order, each as often as it is asked. */
    public List<Threshold> thresholds() {
        return forks.values().stream().map(Fork::threshold).toList();
    }

    /** Returns for each tree how far down all of some points go together. */
    public List<Expr> ends(Sides points) {
        List<Expr> ends = new ArrayList<>(roots.size());
        for (Expr root : roots) {
            Expr end = root;
            for (Fork fork = forks.get(end); fork != null; fork = forks.get(end)) {
                Test.Truth below = points.areBelow(fork.threshold);
                if (below == Test.Truth.UNKNOWN) {
                    break;
                }
                end = below == Test.Truth.TRUE ? fork.below : fork.above;
            }
            ends.add(end);
        }
        return ends;
    }

    /** Returns a threshold on a state at which one of some {@link #ends} has stopped, if there is any. */
    public @Nullable Threshold parting(List<Expr> ends) {
        for (Expr end : ends) {
            Fork fork = forks.get(end);
            if (fork != null && fork.threshold.variable != model.stepVariable()) {
                return fork.threshold;
            }
        }
        return null;
    }

    /** Returns the model whose step is the same at all points with these {@link #ends}. */
    public ModelData between(List<Expr> ends) {
        VariableSubstitution pruning = new VariableSubstitution(List.of(), List.of());
        for (int i = 0; i < roots.size(); i++) {
            pruning.swapping(roots.get(i), ends.get(i));
        }
        return ModelVariants.withStep(model, pruning);
    }
}
