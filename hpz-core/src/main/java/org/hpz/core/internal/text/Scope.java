package org.hpz.core.internal.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.ProgramBuilder;
import org.jspecify.annotations.Nullable;

/** The names that an expression may use. A scope can be changed, and is for one thread. */
public final class Scope {
    private final Map<String, Parsed> values = new LinkedHashMap<>();
    private final Map<String, UserFunction> functions = new LinkedHashMap<>();
    private final Map<String, String> refusals = new HashMap<>();
    private final Map<String, List<UserFunction>> families = new LinkedHashMap<>();
    private int variableCount;

    /** Copies share it. */
    private Set<String> multiplied = new LinkedHashSet<>();

    private @Nullable Past past;

    /** Remembers subexpressions, so that asking about each link of a long chain of definitions stays cheap. */
    private @Nullable ProgramBuilder compiled;

    /** Gives {@code delay} its meaning. */
    public interface Past {
        /** Returns the value that an expression had so many steps ago, or throws an {@link InputException}. */
        Expr earlier(Expr value, int steps);
    }

    /** Returns a scope with the same names, which can be changed on its own. */
    public Scope copy() {
        Scope copy = new Scope();
        copy.values.putAll(values);
        copy.functions.putAll(functions);
        copy.families.putAll(families);
        copy.refusals.putAll(refusals);
        copy.past = past;
        copy.multiplied = multiplied;
        return copy;
    }

    /** Adds the variables with these names, numbered from 0. They hide other values of the same names. */
    public Scope withVariables(List<String> names) {
        Map<String, Parsed> variables = new LinkedHashMap<>();
        for (String name : names) {
            Names.check(name);
            if (variables.put(Names.key(name), Entries.of(Expr.variable(variables.size(), name))) != null) {
                throw new InputException("the variable " + Suggestions.quote(name) + " is listed twice");
            }
        }
        values.putAll(variables);
        variableCount = Math.max(variableCount, variables.size());
        return this;
    }

    public void define(String name, Expr value) {
        define(name, Entries.of(value));
    }

    public void define(String name, Parsed value) {
        values.put(Names.key(name), value instanceof Entries entries ? entries.named(name) : value);
        for (Expr entry : value instanceof Entries entries ? entries.all() : List.<Expr>of()) {
            if (entry.kind() == Expr.Kind.VARIABLE) {
                variableCount = Math.max(variableCount, entry.index() + 1);
            }
        }
    }

    public void define(String name, Operator function) {
        define(name, new UserFunction.OfOperator(function));
    }

    public void define(String name, UserFunction function) {
        functions.put(functionKey(name), function);
    }

    /** Defines {@code name[i](...)} as the call of member i. All must have the same numbers of arguments and results. */
    public void defineFamily(String name, List<UserFunction> members) {
        families.put(functionKey(name), List.copyOf(members));
    }

    private static String functionKey(String name) {
        if (Functions.RESERVED.contains(Names.key(name))) {
            throw new InputException(Suggestions.quote(name) + " is a built-in function; choose another name");
        }
        return Names.key(name);
    }

    void noteMultiplied(Entries left) {
        if (left.shape() == Entries.Shape.VECTOR) {
            multiplied.add(left.name());
        }
    }

    /** Returns the names of the vectors that have been multiplied by a vector on their right, here or in any copy. */
    public List<String> multipliedVectors() {
        return List.copyOf(multiplied);
    }

    public void allowDelays(Past given) {
        past = given;
    }

    Entries earlier(Entries value, int steps) {
        Past known = past;
        if (known == null) {
            throw new InputException("delay(x, n) is about the states of a model, and there are none here");
        }
        return Entrywise.map(List.of(value), entry -> {
            Expr now = entry.get(0);
            Expr then = known.earlier(now, steps);
            return then.equals(now) ? then : then.spelt("delay(" + now.label() + ", " + steps + ")");
        });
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
    Parsed value(String name) {
        return values.get(Names.key(name));
    }

    @Nullable
    UserFunction function(String name) {
        return functions.get(Names.key(name));
    }

    @Nullable
    List<UserFunction> family(String name) {
        return families.get(Names.key(name));
    }

    List<String> functionNames() {
        List<String> names = new ArrayList<>(functions.keySet());
        names.addAll(families.keySet());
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
            return Suggestions.quote(name) + " is a function; write " + name
                    + (family(name) != null ? "[i](...)" : "(...)");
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
