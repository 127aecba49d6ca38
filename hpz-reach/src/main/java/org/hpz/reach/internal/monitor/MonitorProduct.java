package org.hpz.reach.internal.monitor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.reach.Counterexample;
import org.hpz.reach.internal.model.Additions;
import org.hpz.reach.internal.model.Domain;
import org.hpz.reach.internal.model.Lowered;
import org.hpz.reach.internal.model.Mode;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.model.Timing;
import org.hpz.reach.internal.model.VariableSubstitution;

/**
 * The product of a model and a monitor: one more state remembers that a trajectory is satisfied. Such a trajectory rests at
 * the origin, or in continuous time where it is, and only the others go on. What the monitor asks then depends on the present state alone.
 */
public final class MonitorProduct {
    private static final String FLAG = "(arrived)";
    private static final Expr ZERO = Expr.number(0);
    private static final Expr ONE = Expr.number(1);

    private final ModelData model;
    private final Monitor monitor;
    private final List<String> states;
    private final List<Expr> variables;
    private final VariableSubstitution renumber;

    private MonitorProduct(ModelData model, Monitor monitor) {
        this.model = model;
        this.monitor = monitor;
        this.states = ModelVariants.joined(List.of(FLAG), model.states());
        this.variables = ModelVariants.variables(model, states, model.parameters());
        this.renumber = new VariableSubstitution(variables.subList(1, variables.size()), List.of());
    }

    /**
     * Returns the product with a monitor whose last step is finite. It has one {@code always} for each way to violate the
     * monitor, named after its claim.
     */
    public static ModelData of(ModelData model, Monitor monitor) {
        return new MonitorProduct(model, monitor).build();
    }

    /** Returns a trajectory of the product as one of the model. */
    public static Counterexample project(Counterexample found) {
        List<String> start = found.initial().subList(1, found.initial().size());
        return new Counterexample(found.step(), start, found.parameters(), found.inputs(), found.modes());
    }

    private ModelData build() {
        int line = monitor.property().line();
        List<Condition> satisfied = new ArrayList<>(List.of(above(variables.get(0), 0)));
        List<Property> claims = new ArrayList<>();
        for (Monitor.Edge edge : monitor.edges()) {
            if (edge.outcome() == Monitor.Outcome.SATISFIED) {
                satisfied.add(whileOpen(edge));
            } else {
                List<Condition> ways = new ArrayList<>(satisfied);
                if (!edge.when().equals(Condition.TRUE)) {
                    ways.add(renumber.replace(edge.when()).negate());
                }
                claims.add(claim(edge, Condition.any(ways)));
            }
        }
        return new ModelData(
                model.name(),
                model.source(),
                states,
                model.parameters(),
                model.inputs(),
                withFlag(model.initial()),
                model.inputSets(),
                modes(model.isContinuous() ? satisfied.get(0) : Condition.any(satisfied), line),
                monitor.lastStep(),
                claims,
                List.of(),
                Additions.NONE,
                lowered(Condition.any(satisfied)),
                model.isContinuous() ? timing(satisfied, line) : null);
    }

    /** In continuous time the deadline holds at the window's end alone, and all else from the start to there. */
    private Property claim(Monitor.Edge edge, Condition condition) {
        Property.During whole = monitor.property().during();
        Property.During during = whole == null
                ? null
                : new Property.During(edge.when().equals(Condition.TRUE) ? whole.to() : ZERO, whole.to());
        int from = during == null ? edge.from() : model.time().spanOf(during.from(), false);
        return new Property(
                edge.claim(),
                Property.Kind.ALWAYS,
                condition,
                null,
                from,
                edge.to(),
                monitor.property().line(),
                during,
                Property.Written.NONE);
    }

    /**
     * A jump sets the flag, and no jump follows it. It comes at the edge of an open target, so it must not be due where the states
     * beyond that edge are to be avoided.
     */
    private Timing timing(List<Condition> satisfied, int line) {
        Condition pending = satisfied.get(0).negate();
        List<Condition> arriving =
                new ArrayList<>(List.of(pending, Condition.any(satisfied.subList(1, satisfied.size()))));
        Condition avoid = monitor.property().avoid();
        if (avoid != null) {
            arriving.add(renumber.replace(avoid).negate());
        }
        List<Mode> jumps = new ArrayList<>();
        jumps.add(new Mode(
                FLAG,
                Condition.all(arriving),
                ModelVariants.joined(List.of(ONE), variables.subList(1, states.size())),
                line));
        model.time().jumps().forEach(jump -> jumps.add(whilePending(jump, pending)));
        return model.time().with(jumps, renumber);
    }

    private Mode whilePending(Mode mode, Condition pending) {
        Condition guard = mode.guard().equals(Condition.TRUE)
                ? pending
                : Condition.all(List.of(pending, renumber.replace(mode.guard())));
        return new Mode(
                mode.name(), guard, ModelVariants.joined(List.of(ZERO), renumber.replace(mode.next())), mode.line());
    }

    /** A satisfied trajectory always has its mode, and rests at the origin whatever the assumption says. */
    private Lowered lowered(Condition satisfied) {
        Lowered own = model.lowered().map(renumber::replace);
        Condition assumption = own.assumption();
        return assumption == null
                ? own
                : new Lowered(
                        own.added(),
                        Condition.all(List.of(satisfied.negate(), assumption)),
                        own.guards(),
                        ModelVariants.joined(
                                List.of(Interval.ENTIRE),
                                own.limits().stream()
                                        .map(limit -> limit.hull(Interval.ZERO))
                                        .toList()));
    }

    /** Returns the condition that a whole number is greater than another. */
    static Condition above(Expr whole, int other) {
        return Condition.compare(whole, Condition.Kind.GREATER, Expr.number(other + 0.5));
    }

    private Condition whileOpen(Monitor.Edge edge) {
        Expr step = variables.get(model.stepVariable() + 1);
        List<Condition> all = new ArrayList<>();
        Property.During during = monitor.property().during();
        if (during != null) {
            Expr time = variables.get(model.timeVariable() + 1);
            all.add(Condition.compare(time, Condition.Kind.LESS, during.from()).negate());
            all.add(Condition.compare(time, Condition.Kind.GREATER, during.to()).negate());
        } else if (edge.from() > 0) {
            all.add(above(step, edge.from() - 1));
        }
        if (edge.to() < monitor.lastStep()) {
            all.add(above(step, edge.to()).negate());
        }
        all.add(renumber.replace(edge.when()));
        return all.size() == 1 ? all.get(0) : Condition.all(all);
    }

    private List<Mode> modes(Condition satisfied, int line) {
        List<Mode> modes = new ArrayList<>();
        model.modes().forEach(mode -> modes.add(whilePending(mode, satisfied.negate())));
        List<Expr> rest = ModelVariants.joined(
                List.of(model.isContinuous() ? ZERO : ONE), Collections.nCopies(states.size() - 1, ZERO));
        modes.add(new Mode(FLAG, satisfied, rest, line));
        return modes;
    }

    private static Domain withFlag(Domain initial) {
        SetForm flag = new SetForm.Box(List.of(ZERO), List.of(ZERO));
        List<Part> parts = new ArrayList<>();
        for (Part part : initial.set().parts()) {
            parts.add(new Part(ModelVariants.joined(List.of(Polynomial.ZERO), part.values()), part.constraints()));
        }
        return new Domain(
                new SetForm.Combination(SetForm.Operation.PRODUCT, List.of(flag, initial.form())),
                Hpz.of(initial.set().dimension() + 1, parts));
    }
}
