package org.hpz.reach.internal.model;

import java.util.List;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;

/**
 * One way to take a step.
 *
 * @param guard where it may be taken; {@code otherwise} is spelt out as the opposite of all other guards
 * @param next one expression for each state: its next value or, in a mode of a continuous model, its rate
 * @param line where it stands in the file
 */
public record Mode(String name, Condition guard, List<Expr> next, int line) {
    /** Returns this with the variables of its expressions replaced. */
    public Mode map(VariableSubstitution substitution) {
        return new Mode(
                name,
                guard.equals(Condition.TRUE) ? guard : substitution.replace(guard),
                substitution.replace(next),
                line);
    }

    /** Returns this with the next values of some further states. */
    public Mode extended(List<Expr> more) {
        return new Mode(name, guard, ModelVariants.joined(next, more), line);
    }
}
