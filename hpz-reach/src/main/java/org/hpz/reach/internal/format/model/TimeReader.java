package org.hpz.reach.internal.format.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.hpz.core.Interval;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.Mode;
import org.hpz.reach.internal.model.Timing;
import org.hpz.reach.internal.model.VariableSubstitution;

/** Reads the {@code time} of a model in continuous time, and gives each held definition its variable. */
final class TimeReader {
    /** A horizon such as 2*pi is known to be a multiple of its step only up to rounding. */
    private static final double ROUNDING = 1e-12;

    private final DocNode time;
    private final Values constants;
    private final Expr step;
    private final Set<Integer> heldInputs = new HashSet<>();
    private final List<Timing.Held> held = new ArrayList<>();
    private final VariableSubstitution holding = new VariableSubstitution(List.of(), List.of());

    TimeReader(DocNode root, Declarations names) {
        for (String key : List.of("integrator", "steps")) {
            refuse(root, key, "a model has either 'time' or '" + key + "'; 'time' gives the horizon and the step");
        }
        refuse(root, "next", "a model with 'time' has a 'flow'; put sudden changes under 'jumps'");
        for (String key : List.of("outputs", "assume")) {
            refuse(root, key, "'" + key + "' needs discrete time; give an 'integrator' and 'steps' in place of 'time'");
        }
        this.time = root.require("time");
        if (!time.isMapping()) {
            throw time.expected("a horizon and a step, as in time: {horizon: 4, step: 0.1}");
        }
        time.allowKeys("horizon", "step", "hold");
        this.constants = names.constants();
        this.step = constants.constant(time.require("step"));
        if (constants.compare(step, Values.ZERO, time) <= 0) {
            throw time.errorAt("step", "the step of the time must be positive, not " + step);
        }
        DocNode hold = time.get("hold");
        Set<Expr> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (DocNode name : hold == null ? List.<DocNode>of() : hold.oneOrMore()) {
            for (Expr value : names.held(name)) {
                if (seen.add(value)) {
                    holding.swapping(value, Expr.variable(names.timeVariable() + 1 + held.size(), name.text()));
                    held.add(new Timing.Held(name.text(), value));
                }
            }
            heldInputs.addAll(names.inputs().placesOf(name.text()));
        }
    }

    private static void refuse(DocNode root, String key, String why) {
        if (root.has(key)) {
            throw root.errorAt(key, why);
        }
    }

    /** Returns the number of steps up to the horizon. */
    int steps() {
        DocNode node = time.require("horizon");
        Expr horizon = constants.constant(node);
        Interval steps = constants.value(horizon.dividedBy(step), node).enclosure();
        double whole = Math.rint(steps.midpoint());
        if (whole < 0 || !steps.contains(whole) || steps.width() > ROUNDING * whole) {
            throw node.error("the horizon must be a multiple of the step, but " + horizon + " is "
                    + (float) steps.midpoint() + " times " + step);
        }
        if (whole > Limits.STEPS) {
            throw node.error("the horizon is over the limit of " + Limits.STEPS + " steps; take a longer step");
        }
        return (int) whole;
    }

    /** Returns a mode or a jump that reads the variables of the held definitions. */
    Mode holding(Mode mode) {
        return mode.map(holding);
    }

    /** Refuses a condition that reads a held definition, which is no function of the present state. */
    void requireUnheld(Condition condition, DocNode place) {
        VariableSubstitution.mapSides(condition, side -> {
            if (!holding.replace(side).equals(side)) {
                throw place.error("a property cannot read a definition under 'hold'; write it out in the states");
            }
            return side;
        });
    }

    Timing timing(List<Mode> jumps) {
        return new Timing(
                step,
                Set.copyOf(heldInputs),
                List.copyOf(held),
                jumps.stream().map(this::holding).toList());
    }
}
