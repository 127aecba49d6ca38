package org.hpz.core.internal.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.ProgramBuilder;
import org.jspecify.annotations.Nullable;

/** The names that an expression may use. A scope can be changed, and is for one thread. */
public final class Scope {
    private final Map<String, Expr> values = new LinkedHashMap<>();
    private final Map<String, Operator> functions = new LinkedHashMap<>();
    private final Map<String, String> refusals = new HashMap<>();
    private int variableCount;

    /** Remembers subexpressions, so that asking about each link of a long chain of definitions stays cheap. */
    private @Nullable ProgramBuilder compiled;

    /** Returns a scope with the same names, which can be changed on its own. */
    public Scope copy() {
        Scope copy = new Scope();
        copy.values.putAll(values);
        copy.functions.putAll(functions);
        copy.refusals.putAll(refusals);
        return copy;
    }

    /** Adds the variables with these names, numbered from 0. They hide other values of the same names. */
    public Scope withVariables(List<String> names) {
        Map<String, Expr> variables = new LinkedHashMap<>();
        for (String name : names) {
            Names.check(name);
            if (variables.put(Names.key(name), Expr.variable(variables.size(), name)) != null) {
                throw new InputException("the variable " + Suggestions.quote(name) + " is listed twice");
            }
        }
        values.putAll(variables);
        variableCount = Math.max(variableCount, variables.size());
        return this;
    }

    public void define(String name, Expr value) {
        values.put(Names.key(name), value);
        if (value.kind() == Expr.Kind.VARIABLE) {
            variableCount = Math.max(variableCount, value.index() + 1);
        }
    }

    public void define(String name, Operator function) {
        if (Functions.NAMES.contains(Names.key(name))) {
            throw new InputException(Suggestions.quote(name) + " is a built-in function; choose another name");
        }
        functions.put(Names.key(name), function);
    }

    /** Makes the use of a name an error until it is defined. The reason follows the name in the message. */
    public void refuse(String name, String reason) {
        values.remove(Names.key(name));
        refusals.put(Names.key(name), reason);
    }

    /** Returns the value of an expression, or null if it depends on a variable or is not surely defined. */
    public @Nullable Scalar constant(Expr expr) {
        if (compiled == null) {
            compiled = new ProgramBuilder(variableCount);
        }
        return compiled.valueOf(expr);
    }

    @Nullable
    Expr value(String name) {
        return values.get(Names.key(name));
    }

    @Nullable
    Operator function(String name) {
        return functions.get(Names.key(name));
    }

    List<String> functionNames() {
        List<String> names = new ArrayList<>(functions.keySet());
        names.addAll(Functions.NAMES);
        return names;
    }

    /** Says why a name has no value. */
    String explain(String name) {
        String refusal = refusals.get(Names.key(name));
        if (refusal != null) {
            return Suggestions.quote(name) + " " + refusal;
        }
        if (functionNames().contains(name)) {
            return Suggestions.quote(name) + " is a function; write " + name + "(...)";
        }
        List<String> known = new ArrayList<>(values.keySet());
        known.add("pi");
        return switch (name) {
            case "e" -> "unknown name 'e'; write exp(x) for e^x";
            case "inf", "Inf", "Infinity", "nan", "NaN" -> name + " is not allowed; every number must be finite";
            case "else", "default" -> "unknown name '" + name + "'; the guard for all other cases is 'otherwise'";
            case "otherwise" -> "'otherwise' must be the whole guard of a mode";
            default -> Suggestions.unknown("name", name, known);
        };
    }
}
