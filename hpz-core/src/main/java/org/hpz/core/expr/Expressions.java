package org.hpz.core.expr;

import java.util.List;
import org.hpz.core.internal.text.Parser;
import org.hpz.core.internal.text.Scope;

/** Reads expressions and conditions in the syntax of model files. A decimal means exactly that real number. */
public final class Expressions {
    private Expressions() {}

    /**
     * Returns the expression that the text spells, such as {@code x*sin(y) + 0.1}.
     *
     * @param variables the names that it may use; the one at index i becomes variable i
     * @throws org.hpz.core.InputException if the text is no such expression
     */
    public static Expr parse(String text, List<String> variables) {
        return Parser.expression(text, new Scope().withVariables(variables));
    }

    /**
     * Returns the condition that the text spells, such as {@code 0 <= x <= 1 and y > 0}.
     *
     * @param variables the names that it may use; the one at index i becomes variable i
     * @throws org.hpz.core.InputException if the text is no such condition
     */
    public static Condition parseCondition(String text, List<String> variables) {
        return Parser.condition(text, new Scope().withVariables(variables));
    }
}
