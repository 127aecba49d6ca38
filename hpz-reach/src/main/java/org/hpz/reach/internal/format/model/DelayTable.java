package org.hpz.reach.internal.format.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.Scope;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.model.Additions.Delay;
import org.hpz.reach.internal.model.VariableSubstitution;

/**
 * Gives each earlier value of a state that a model reads a variable after {@code step}. The delay of an expression is that
 * expression of the delayed states, so delays of delays add up.
 */
final class DelayTable implements Scope.Past {
    private final List<String> states;
    private final int firstInput;
    private final int step;
    private final List<Delay> delays = new ArrayList<>();
    private final Map<Delay, Expr> variables = new HashMap<>();
    private final int[] longest;
    private long remembered;

    /** Takes the indices of the first input and of the step. */
    DelayTable(List<String> states, int firstInput, int step) {
        this.states = states;
        this.firstInput = firstInput;
        this.step = step;
        this.longest = new int[states.size()];
    }

    List<Delay> delays() {
        return List.copyOf(delays);
    }

    @Override
    public Expr earlier(Expr value, int steps) {
        return new VariableSubstitution(List.of(), List.of()) {
            @Override
            protected Expr combine(Expr expr) {
                return expr.kind() == Expr.Kind.VARIABLE ? delayed(expr, steps) : super.combine(expr);
            }
        }.replace(value);
    }

    private Expr delayed(Expr variable, int steps) {
        int index = variable.index();
        if (index >= firstInput && index <= step) {
            throw new InputException("delay(x, n) takes a state, but " + Suggestions.quote(variable.name())
                    + " is none; keep its value in a state, and delay that");
        }
        if (index > step) {
            Delay inner = delays.get(index - step - 1);
            return variable(inner.state(), (long) inner.steps() + steps);
        }
        return index >= states.size() || steps == 0 ? variable : variable(index, steps);
    }

    private Expr variable(int state, long steps) {
        remembered += Math.max(0, steps - longest[state]);
        if (remembered > Limits.DIMENSION) {
            throw new InputException(
                    "the delays remember more than the limit of " + Limits.DIMENSION + " earlier values in all");
        }
        longest[state] = Math.max(longest[state], (int) steps);
        return variables.computeIfAbsent(new Delay(state, (int) steps), delay -> {
            delays.add(delay);
            return Expr.variable(step + delays.size(), delay.spelling(states));
        });
    }
}
