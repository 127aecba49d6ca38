package org.hpz.core.expr;

import java.util.List;
import org.hpz.core.internal.program.Derived;

/** Writes expressions and conditions for messages. Shared subexpressions could make the text huge, so it is capped. */
final class ExprPrinter {
    private static final int MAX_LENGTH = 200;
    private static final int MAX_DEPTH = 60;

    private final StringBuilder text = new StringBuilder();
    private int depth;

    /** Whether the next expression is all that is printed, so that its name alone would say too little. */
    private boolean whole;

    private ExprPrinter() {}

    static String print(Expr expr) {
        ExprPrinter printer = new ExprPrinter();
        printer.whole = true;
        printer.write(expr, 0);
        return printer.finish();
    }

    static String print(Condition condition) {
        ExprPrinter printer = new ExprPrinter();
        printer.write(condition, false);
        return printer.finish();
    }

    private String finish() {
        return text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "..." : text.toString();
    }

    private boolean isFull() {
        return text.length() > MAX_LENGTH || depth > MAX_DEPTH;
    }

    private void write(Expr expr, int binding) {
        if (isFull()) {
            text.append("...");
            return;
        }
        String shorthand = expr.shorthand(whole);
        whole = false;
        if (shorthand != null) {
            text.append(shorthand);
            return;
        }
        depth++;
        int own = binding(expr);
        text.append(own < binding ? "(" : "");
        switch (expr.kind()) {
            case NUMBER -> text.append(expr.value());
            case PI, VARIABLE -> text.append(expr.name());
            case NEGATE -> {
                text.append('-');
                write(expr.operands().get(0), own + 1);
            }
            case ADD -> infix(expr, " + ", own, own + 1);
            case SUBTRACT -> infix(expr, " - ", own, own + 1);
            case MULTIPLY -> infix(expr, "*", own, own + 1);
            case DIVIDE -> infix(expr, "/", own, own + 1);
            case POWER -> infix(expr, "^", own + 1, own);
            case APPLY -> call(expr.function().symbol() + "(", expr.operands());
            case ABS -> call("abs(", expr.operands());
            case MIN -> call("min(", expr.operands());
            case MAX -> call("max(", expr.operands());
            case IF -> {
                text.append("if(");
                write(expr.condition(), false);
                call(", ", expr.operands());
            }
            case CALL -> {
                if (expr.operator() instanceof Derived function && function.kind() == Derived.Kind.MISSING) {
                    text.append(function.name()).append('[');
                    write(expr.operands().get(0), 0);
                    text.append(']');
                    break;
                }
                call(expr.operator().name() + "(", expr.operands());
                text.append(expr.operator().outputs() > 1 ? "[" + expr.index() + "]" : "");
            }
        }
        text.append(own < binding ? ")" : "");
        depth--;
    }

    private static int binding(Expr expr) {
        return switch (expr.kind()) {
            case ADD, SUBTRACT -> 1;
            case MULTIPLY, DIVIDE, NEGATE -> 2;
            case POWER -> 3;
            case NUMBER -> expr.value().signum() < 0 ? 2 : 4;
            default -> 4;
        };
    }

    private void infix(Expr expr, String symbol, int left, int right) {
        write(expr.operands().get(0), left);
        text.append(symbol);
        write(expr.operands().get(1), right);
    }

    private void call(String opening, List<Expr> arguments) {
        for (int i = 0; i < arguments.size(); i++) {
            text.append(i == 0 ? opening : ", ");
            write(arguments.get(i), 0);
        }
        text.append(')');
    }

    private void write(Condition condition, boolean nested) {
        String symbol = switch (condition.kind()) {
            case LESS -> " < ";
            case LESS_OR_EQUAL -> " <= ";
            case GREATER -> " > ";
            case GREATER_OR_EQUAL -> " >= ";
            case EQUAL -> " == ";
            case AND -> " and ";
            case OR -> " or ";
            case NOT -> "not ";
        };
        List<Condition> operands = condition.operands();
        if (!condition.sides().isEmpty()) {
            write(condition.sides().get(0), 0);
            text.append(symbol);
            write(condition.sides().get(1), 0);
        } else if (operands.isEmpty()) {
            text.append(condition.kind() == Condition.Kind.AND ? "0 == 0" : "0 == 1");
        } else {
            depth++;
            text.append(nested ? "(" : "");
            for (int i = 0; i < operands.size() && !isFull(); i++) {
                text.append(i > 0 || condition.kind() == Condition.Kind.NOT ? symbol : "");
                write(operands.get(i), true);
            }
            text.append(nested ? ")" : "");
            depth--;
        }
    }
}
