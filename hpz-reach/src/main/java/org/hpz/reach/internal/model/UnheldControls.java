package org.hpz.reach.internal.model;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hpz.core.expr.Expr;

/** Finds the networks and the clamps through which a flow reads its states. Those of a digital controller should be held. */
public final class UnheldControls extends ExprWalk<Boolean> {
    private static final int MOST_NAMED = 3;

    private final int states;
    private final Set<String> found = new LinkedHashSet<>();

    private UnheldControls(int states) {
        this.states = states;
    }

    /** Names those in some rates, where so many of the first variables are states. */
    public static Set<String> in(Collection<Expr> rates, int states, List<Expr> held) {
        UnheldControls walk = new UnheldControls(states);
        for (Expr value : held) {
            walk.preset(value, false);
        }
        for (Expr rate : rates) {
            walk.resultFor(rate);
        }
        return walk.found;
    }

    /** Returns the note about some of them, given the key that has the model's {@code hold}. */
    public static String note(Set<String> names, String key) {
        List<String> first = List.copyOf(names).subList(0, Math.min(MOST_NAMED, names.size()));
        return "The flow takes " + String.join(" and ", first) + (names.size() > MOST_NAMED ? " and more" : "")
                + " as continuous. For a controller that acts once a step, list its definition under '" + key
                + ".hold'.";
    }

    /** Returns whether the expression follows a state. */
    @Override
    protected Boolean combine(Expr expr) {
        boolean follows = expr.kind() == Expr.Kind.VARIABLE && expr.index() < states;
        for (Expr part : parts(expr)) {
            follows |= resultFor(part);
        }
        if (follows
                && expr.kind() == Expr.Kind.CALL
                && expr.operator().enclosedNetwork().isPresent()) {
            found.add("the network " + expr.operator().name());
        } else if (follows && expr.kind() == Expr.Kind.MAX && expr.label().startsWith("clamp(")) {
            found.add(expr.label());
        }
        return follows;
    }
}
