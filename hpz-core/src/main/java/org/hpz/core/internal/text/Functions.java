package org.hpz.core.internal.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.hpz.core.InputException;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.Derived;

/** The built-in functions, and calls of tables and networks. A fault is an {@link InputException} without a place. */
final class Functions {
    /** No table or network may have one of these names. */
    static final List<String> RESERVED = List.of(
            "sin", "cos", "tan", "atan", "exp", "log", "sqrt", "tanh", "sigmoid", "abs", "min", "max", "relu", "clamp",
            "if");

    /** A table or a network of the same name hides one of these. */
    private static final List<String> YIELDING = List.of(
            "floor", "ceil", "round", "sign", "mod", "atan2", "asin", "acos", "sinh", "cosh", "hypot", "argmax", "sum",
            "dot", "norm", "delay");

    static final List<String> NAMES =
            Stream.concat(RESERVED.stream(), YIELDING.stream()).toList();

    /** These take several arguments, or the entries of one vector. */
    private static final List<String> VARIADIC = List.of("min", "max", "hypot", "argmax");

    private static final int LONGEST_CALL = 200;

    private Functions() {}

    /** Returns the number of arguments that a function takes, or the least if it takes any number. */
    static int usualCount(String name) {
        return switch (name) {
            case "min", "max", "hypot", "argmax", "mod", "atan2", "dot", "delay" -> 2;
            case "clamp" -> 3;
            default -> 1;
        };
    }

    /** Applies any of {@link #NAMES} but {@code if}, which takes a condition. */
    static Entries apply(String name, List<Entries> arguments, Scope scope) {
        Entries first = arguments.get(0);
        if (!VARIADIC.contains(name)) {
            requireCount(name, usualCount(name), arguments.size());
        } else if (arguments.size() == 1 && first.isNumber()) {
            throw new InputException(name + " takes at least 2 arguments, not 1; or one vector");
        } else if (arguments.size() == 1) {
            return Entries.of(ofNumbers(name, entriesOf(first), scope));
        }
        return switch (name) {
            case "sum" -> Entries.of(Entrywise.sum(entriesOf(first)));
            case "norm" -> Entries.of(ofNumbers("hypot", entriesOf(first), scope));
            case "dot" -> Entries.of(dot(first, arguments.get(1)));
            case "delay" -> scope.earlier(first, lag(arguments.get(1), scope));
            default -> Entrywise.map(arguments, numbers -> ofNumbers(name, numbers, scope));
        };
    }

    private static List<Expr> entriesOf(Entries vector) {
        return Entrywise.joined(List.of(vector)).all();
    }

    private static Expr dot(Entries first, Entries second) {
        if (entriesOf(first).size() != entriesOf(second).size()) {
            throw new InputException(first.describe("one argument of dot") + ", but " + second.describe("the other")
                    + "; they need the same size");
        }
        List<Expr> products = new ArrayList<>();
        for (int i = 0; i < first.size(); i++) {
            products.add(first.at(i).times(second.at(i)));
        }
        return Entrywise.sum(products);
    }

    private static int lag(Entries steps, Scope scope) {
        Scalar value = steps.size() == 1 ? scope.constant(steps.at(0)) : null;
        double lag =
                value != null && value.enclosure().isPoint() ? value.enclosure().lower() : -1;
        if (lag < 0 || lag != Math.rint(lag)) {
            throw new InputException("the n of delay(x, n) must be a constant whole number of steps, at least 0");
        }
        return (int) lag;
    }

    private static Expr ofNumbers(String name, List<Expr> arguments, Scope scope) {
        Expr x = arguments.get(0);
        String constant = name.toUpperCase(Locale.ROOT);
        return switch (name) {
            case "abs" -> x.abs();
            case "min", "max" -> extreme(name.equals("min"), arguments);
            case "relu" -> x.max(Expr.number(BigDecimal.ZERO)).spelt(callText(name, arguments));
            case "clamp" -> clamp(x, arguments.get(1), arguments.get(2), scope);
            case "hypot" -> arguments.size() == 1 ? x.abs() : Derived.call(Derived.Kind.HYPOT, arguments);
            default ->
                YIELDING.contains(name)
                        ? Derived.call(Derived.Kind.valueOf(constant), arguments)
                        : x.apply(Elementary.valueOf(constant));
        };
    }

    private static Expr clamp(Expr x, Expr low, Expr high, Scope scope) {
        Scalar least = scope.constant(low);
        Scalar most = scope.constant(high);
        if (least != null
                && most != null
                && least.enclosure().lower() > most.enclosure().upper()) {
            throw new InputException("the limits of clamp(x, low, high) are reversed");
        }
        String text = callText("clamp", List.of(x, low, high));
        return x.max(low).spelt(text).min(high).spelt(text);
    }

    /** Returns a call as it was written, cut short if it is long. */
    private static String callText(String name, List<Expr> arguments) {
        StringBuilder text = new StringBuilder(name).append('(');
        for (int i = 0; i < arguments.size() && text.length() <= LONGEST_CALL; i++) {
            text.append(i == 0 ? "" : ", ").append(arguments.get(i).label());
        }
        return (text.length() > LONGEST_CALL ? text.substring(0, LONGEST_CALL) + "..." : text) + ")";
    }

    /** Calls a table or a network. Vectors are spread over its arguments, unless it has one argument and one result. */
    static Entries call(UserFunction function, List<Entries> arguments) {
        if (function.inputs() == 1 && function.outputs() == 1 && arguments.size() == 1) {
            return Entrywise.map(arguments, argument -> function.apply(argument).get(0));
        }
        List<Expr> spread = Entrywise.joined(arguments).all();
        requireCount(function.name(), function.inputs(), spread.size());
        List<Expr> results = new ArrayList<>(function.apply(spread));
        String text = callText(function.name(), spread);
        for (int i = 0; i < results.size(); i++) {
            // A network may hand on an argument, which must stay that very object if it is held.
            if (!spread.contains(results.get(i))) {
                results.set(i, results.get(i).spelt(results.size() == 1 ? text : Entries.entryName(text, i)));
            }
        }
        return results.size() == 1 ? Entries.of(results.get(0)) : Entries.vector(results);
    }

    private static void requireCount(String name, int wanted, int given) {
        if (wanted != given) {
            throw new InputException(
                    name + " takes " + wanted + (wanted == 1 ? " argument" : " arguments") + ", not " + given);
        }
    }

    /** Says what to write in place of a function that does not exist. */
    static String explain(String name, List<String> known) {
        String instead = switch (name) {
            case "ln" -> "log(x), which is the natural logarithm";
            case "log10", "log2" -> "log(x)/log(" + name.substring(3) + ")";
            case "pow", "power" -> "x^y";
            case "arctan" -> "atan(x)";
            case "arctan2" -> "atan2(y, x)";
            case "arcsin" -> "asin(x)";
            case "arccos" -> "acos(x)";
            case "sat", "saturate", "clip" -> "clamp(x, low, high)";
            case "sgn" -> "sign(x)";
            case "rem", "fmod" -> "mod(a, b), which has the sign of b";
            default -> "";
        };
        return instead.isEmpty()
                ? Suggestions.unknown("function", name, known)
                : "unknown function '" + name + "'; write " + instead;
    }

    private static Expr extreme(boolean least, List<Expr> arguments) {
        if (arguments.size() == 1) {
            return arguments.get(0);
        }
        int half = (arguments.size() + 1) / 2;
        Expr first = extreme(least, arguments.subList(0, half));
        Expr second = extreme(least, arguments.subList(half, arguments.size()));
        return least ? first.min(second) : first.max(second);
    }
}
