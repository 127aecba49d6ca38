package org.hpz.reach.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.algebra.BoundingBox;

/**
 * A backward question as a forward one. Trajectories start anywhere in the domain, and carry a copy of their start. The assumption
 * drops those that leave the domain or end outside the target, so the copies that are left at the last step are the answer.
 */
public final class Retracing {
    private final ModelData model;
    private final Domain initial;
    private final List<Interval> bounds;
    private final List<Expr> variables;
    private final List<Expr> present;
    private final Expr step;
    private final VariableSubstitution renumber;
    private final Condition inDomain;
    private final Condition inTarget;

    /**
     * Takes a model in discrete time, as it was written.
     *
     * @param sets builds the set of the parameters. A projection of the initial set would keep the constraints on the states.
     */
    public Retracing(ModelData model, Function<SetForm, Hpz> sets) {
        int states = model.states().size();
        Domain target = model.written().destination().target();
        Domain domain = model.written().destination().domain();
        if (target == null || domain == null) {
            throw new InputException(
                    model.source(),
                    0,
                    "a backward run needs the sets 'target' and 'domain', and the model has no '"
                            + (target == null ? "target'" : "domain'"));
        }
        this.model = model;
        this.initial = withParameters(Lowering.withZeros(domain, states, states), model, sets);
        this.bounds = BoundingBox.crude(initial.set().dimension(), initial.set().parts())
                .subList(0, states);
        this.variables = ModelVariants.variables(states(), model.parameters(), model.inputs());
        this.present = variables.subList(0, states);
        this.step = variables.get(variables.size() - 1);
        List<Expr> moved = ModelVariants.joined(present, variables.subList(2 * states, variables.size()));
        for (Additions.Delay delay : model.additions().delays()) {
            moved.add(Expr.variable(moved.size() + states, delay.spelling(model.states())));
        }
        this.renumber = new VariableSubstitution(moved, List.of());
        this.inDomain = condition(domain, "domain");
        this.inTarget = condition(target, "target");
    }

    private List<String> states() {
        return ModelVariants.joined(
                model.states(), model.states().stream().map(Lowered::startOf).toList());
    }

    private Condition condition(Domain set, String key) {
        Condition condition = SetConditions.of(set.form(), present);
        if (condition == null) {
            throw new InputException(
                    model.source(),
                    0,
                    "the '" + key
                            + "' must be made of boxes, polytopes, ellipsoids and zonotopes with a volume and few facets, by unions, intersections and invertible maps");
        }
        return condition;
    }

    private static Domain withParameters(Domain states, ModelData model, Function<SetForm, Hpz> sets) {
        if (model.parameters().isEmpty()) {
            return states;
        }
        SetForm own = from(model.initial().form(), model.states().size());
        return new Domain(
                states.form() instanceof SetForm.Box box && own instanceof SetForm.Box more
                        ? new SetForm.Box(
                                ModelVariants.joined(box.lower(), more.lower()),
                                ModelVariants.joined(box.upper(), more.upper()))
                        : new SetForm.Combination(SetForm.Operation.PRODUCT, List.of(states.form(), own)),
                states.set().cartesianProduct(sets.apply(own)));
    }

    /** Returns the coordinates from one on. The states end within a box, or where a factor of the product does. */
    private static SetForm from(SetForm form, int first) {
        if (first == 0) {
            return form;
        }
        if (form instanceof SetForm.Box box) {
            return new SetForm.Box(
                    box.lower().subList(first, box.dimension()), box.upper().subList(first, box.dimension()));
        }
        List<SetForm> factors = new ArrayList<>();
        int skipped = first;
        for (SetForm factor : ((SetForm.Combination) form).operands()) {
            if (skipped < factor.dimension()) {
                factors.add(from(factor, skipped));
            }
            skipped = Math.max(0, skipped - factor.dimension());
        }
        return factors.size() == 1 ? factors.get(0) : new SetForm.Combination(SetForm.Operation.PRODUCT, factors);
    }

    /** Returns a box around the domain, from its rows' own ranges. */
    public List<Interval> bounds() {
        return bounds;
    }

    /** Returns whether all steps are alike, so that the successor of a state that is k steps from the target is k - 1 steps from it. */
    public boolean isSteady() {
        Dependence timed = new Dependence(model.stepVariable(), model.variables());
        Condition assumption = model.additions().assumption();
        return model.inputSets().size() == 1
                && (assumption == null || !timed.holdsFor(assumption))
                && model.modes().stream()
                        .noneMatch(mode -> timed.holdsFor(mode.guard())
                                || mode.next().stream().anyMatch(timed::holdsFor));
    }

    /** Returns the first state of the answer, in a model that {@link #arrivingAt} gives for a step. */
    public int firstOfAnswer(int last) {
        return last == 0 ? 0 : present.size();
    }

    /**
     * Returns the lowered model of the trajectories that are in the target at a step.
     *
     * @param nearer for each number of steps below that one, a box around all states that are so far from the target; or none
     */
    public ModelData arrivingAt(int last, List<List<Interval>> nearer) {
        List<Condition> kept = new ArrayList<>(List.of(inDomain));
        kept.add(last == 0 ? inTarget : Condition.any(List.of(isBefore(last), inTarget)));
        for (int state = 0; state < present.size() && last > 1 && !nearer.isEmpty(); state++) {
            int axis = state;
            Interval all = bounds.get(axis);
            IntFunction<Interval> side =
                    k -> k == 0 || k == last ? all : nearer.get(last - k).get(axis);
            kept.add(SetConditions.atMost(byStep(0, last, k -> side.apply(k).lower()), present.get(axis)));
            kept.add(SetConditions.atMost(
                    present.get(axis), byStep(0, last, k -> side.apply(k).upper())));
        }
        Condition own = model.additions().assumption();
        if (own != null) {
            kept.add(renumber.replace(own));
        }
        List<Expr> copies = new ArrayList<>();
        for (Expr state : present) {
            copies.add(Expr.choose(isBefore(1), state, variables.get(present.size() + state.index())));
        }
        List<Mode> modes = model.modes().stream()
                .map(mode -> mode.map(renumber).extended(copies))
                .toList();
        ModelData forward = new ModelData(
                model.name(),
                model.source(),
                states(),
                model.parameters(),
                model.inputs(),
                initial,
                model.inputSets(),
                modes,
                last,
                List.of(),
                List.of(),
                new Additions(
                        model.additions().delays(),
                        List.of(),
                        Condition.all(kept),
                        model.additions().line()),
                Lowered.NONE,
                null);
        return last == 0 ? Lowering.ofStart(forward) : Lowering.of(forward);
    }

    private Expr byStep(int first, int last, IntToDoubleFunction value) {
        int middle = (first + last + 1) >>> 1;
        return first == last
                ? Expr.number(value.applyAsDouble(first))
                : Expr.choose(isBefore(middle), byStep(first, middle - 1, value), byStep(middle, last, value));
    }

    private Condition isBefore(int k) {
        return Condition.compare(step, Condition.Kind.LESS, Expr.number(k - 0.5));
    }
}
