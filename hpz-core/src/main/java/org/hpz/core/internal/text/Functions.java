package org.hpz.core.internal.text;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.hpz.core.InputException;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Expr;

/** The built-in functions of numbers. */
final class Functions {
    static final List<String> NAMES = List.of(
            "sin", "cos", "tan", "atan", "exp", "log", "sqrt", "tanh", "sigmoid", "abs", "min", "max", "relu", "clamp",
            "if");

    private Functions() {}

    /** Applies any of {@link #NAMES} but {@code if}, which takes a condition. */
    static Expr apply(String name, List<Expr> arguments) {
        if (name.equals("min") || name.equals("max")) {
            return extreme(name, arguments);
        }
        requireCount(name, name.equals("clamp") ? 3 : 1, arguments.size());
        Expr x = arguments.get(0);
        return switch (name) {
            case "abs" -> x.abs();
            case "relu" -> x.max(Expr.number(BigDecimal.ZERO));
            case "clamp" -> x.max(arguments.get(1)).min(arguments.get(2));
            default -> x.apply(Elementary.valueOf(name.toUpperCase(Locale.ROOT)));
        };
    }

    static void requireCount(String name, int wanted, int given) {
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
            case "sat", "saturate", "clip" -> "clamp(x, low, high)";
            case "sign", "sgn" -> "if(x > 0, 1, if(x < 0, -1, 0))";
            case "sinh" -> "(exp(x) - exp(-x))/2";
            case "cosh" -> "(exp(x) + exp(-x))/2";
            case "asin", "arcsin" -> "2*atan(x/(1 + sqrt(1 - x^2)))";
            case "acos", "arccos" -> "pi/2 - 2*atan(x/(1 + sqrt(1 - x^2)))";
            case "atan2" -> "atan(y/x) where x > 0";
            case "hypot", "norm" -> "sqrt(x^2 + y^2)";
            default -> "";
        };
        return instead.isEmpty()
                ? Suggestions.unknown("function", name, known)
                : "unknown function '" + name + "'; write " + instead;
    }

    private static Expr extreme(String name, List<Expr> arguments) {
        if (arguments.size() < 2) {
            throw new InputException(name + " takes at least 2 arguments, not " + arguments.size());
        }
        return extreme(name.equals("min"), arguments);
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
