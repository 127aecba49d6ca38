package org.hpz.core.internal.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.hpz.core.InputException;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.text.Lexer.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Reads expressions and conditions by recursive descent. Both share one grammar, because an opening parenthesis may
 * start either; so a rule returns an {@link Expr} or a {@link Condition}, and whoever uses it checks which.
 */
public final class Parser {
    /** The largest size of a constant exponent. */
    public static final int MAX_EXPONENT = 1_000_000;

    private static final int MAX_DEPTH = 200;
    private static final String DECIMAL_COMMA = "write a decimal with a point, not a comma";

    private final Lexer lexer;
    private final Scope scope;
    private int depth;

    private Parser(String text, Scope scope) {
        this.lexer = new Lexer(text);
        this.scope = scope;
    }

    public static Expr expression(String text, Scope scope) {
        Parser parser = new Parser(text, scope);
        return parser.number(parser.whole());
    }

    public static Condition condition(String text, Scope scope) {
        Parser parser = new Parser(text, scope);
        return parser.truth(parser.whole());
    }

    private Object whole() {
        if (lexer.kind() == Kind.END) {
            throw new InputException("the expression is empty");
        }
        Object result = disjunction();
        if (lexer.kind() != Kind.END) {
            throw unexpected("an operator");
        }
        return result;
    }

    private Object disjunction() {
        Object first = conjunction();
        if (!lexer.is("or")) {
            return first;
        }
        List<Condition> operands = new ArrayList<>(List.of(truth(first)));
        while (lexer.accept("or")) {
            operands.add(truth(conjunction()));
        }
        return Condition.any(operands);
    }

    private Object conjunction() {
        Object first = negation();
        if (!lexer.is("and")) {
            return first;
        }
        List<Condition> operands = new ArrayList<>(List.of(truth(first)));
        while (lexer.accept("and")) {
            operands.add(truth(negation()));
        }
        return Condition.all(operands);
    }

    private Object negation() {
        int count = 0;
        while (lexer.accept("not")) {
            count++;
        }
        Object operand = comparison();
        if (count == 0) {
            return operand;
        }
        return count % 2 == 0 ? truth(operand) : truth(operand).negate();
    }

    private Object comparison() {
        Object left = sum();
        List<Condition> links = new ArrayList<>();
        for (Condition.Kind relation = relation(); relation != null; relation = relation()) {
            lexer.advance();
            Expr right = number(sum());
            links.add(Condition.compare(number(left), relation, right));
            left = right;
        }
        if (links.isEmpty()) {
            return left;
        }
        return links.size() == 1 ? links.get(0) : Condition.all(links);
    }

    private Condition.@Nullable Kind relation() {
        return switch (lexer.token()) {
            case "<" -> Condition.Kind.LESS;
            case "<=" -> Condition.Kind.LESS_OR_EQUAL;
            case ">" -> Condition.Kind.GREATER;
            case ">=" -> Condition.Kind.GREATER_OR_EQUAL;
            case "==" -> Condition.Kind.EQUAL;
            default -> null;
        };
    }

    private Object sum() {
        Object first = product();
        if (!lexer.is("+") && !lexer.is("-")) {
            return first;
        }
        OperandList chain = OperandList.sum(number(first));
        while (lexer.is("+") || lexer.is("-")) {
            boolean minus = lexer.is("-");
            lexer.advance();
            chain.append(minus, number(product()));
        }
        return chain.toExpr();
    }

    private Object product() {
        Object first = signed();
        if (!lexer.is("*") && !lexer.is("/")) {
            return first;
        }
        OperandList chain = OperandList.product(number(first));
        while (lexer.is("*") || lexer.is("/")) {
            boolean over = lexer.is("/");
            lexer.advance();
            chain.append(over, number(signed()));
        }
        return chain.toExpr();
    }

    /** Every cycle of the grammar passes through here, so this is where depth is counted. */
    private Object signed() {
        if (depth++ > MAX_DEPTH) {
            throw lexer.error("the nesting is deeper than the limit of " + MAX_DEPTH + " levels");
        }
        Object result;
        if (lexer.accept("-")) {
            result = number(signed()).negate();
        } else if (lexer.accept("+")) {
            result = number(signed());
        } else if (lexer.accept("√")) {
            result = number(signed()).apply(Elementary.SQRT);
        } else {
            result = power();
        }
        depth--;
        return result;
    }

    private Object power() {
        Object base = atom();
        if (lexer.kind() == Kind.SUPERSCRIPT) {
            BigDecimal exponent = Numerals.parse(lexer.token());
            if (exponent == null) {
                throw lexer.error("a raised exponent must be a whole number");
            }
            lexer.advance();
            return raise(number(base), Expr.number(exponent));
        }
        return lexer.accept("^") ? raise(number(base), number(signed())) : base;
    }

    private Expr raise(Expr base, Expr exponent) {
        Scalar value = scope.constant(exponent);
        if (value != null && value.enclosure().magnitude() > MAX_EXPONENT) {
            throw lexer.error("the exponent " + exponent + " is over the limit of " + MAX_EXPONENT);
        }
        return base.power(exponent);
    }

    private Object atom() {
        String token = lexer.token();
        if (lexer.kind() == Kind.NUMBER) {
            lexer.advance();
            return Expr.number(Numerals.value(token));
        }
        if (lexer.kind() == Kind.NAME) {
            lexer.advance();
            return lexer.accept("(") ? call(token) : named(token);
        }
        if (!lexer.accept("(")) {
            throw lexer.error("expected a number, a name or '(' " + place());
        }
        Object inner = disjunction();
        expect(")");
        return inner;
    }

    private Object named(String name) {
        Expr value = scope.value(name);
        if (value != null) {
            return value;
        }
        return switch (Names.key(name)) {
            case "pi", "π" -> Expr.PI;
            case "true" -> Condition.TRUE;
            case "false" -> Condition.any(List.of());
            default -> throw lexer.error(scope.explain(name));
        };
    }

    private Expr call(String written) {
        String name = Names.key(written);
        if (name.equals("if")) {
            Condition condition = truth(disjunction());
            expect(",");
            List<Expr> branches = arguments(name, 2);
            if (branches.size() != 2) {
                throw lexer.error("write if(condition, a, b)");
            }
            return Expr.choose(condition, branches.get(0), branches.get(1));
        }
        Operator operator = scope.function(name);
        if (operator == null && !Functions.NAMES.contains(name)) {
            throw lexer.error(
                    scope.value(name) != null
                            ? Suggestions.quote(written) + " is not a function; to multiply, write " + written
                                    + "*(...)"
                            : Functions.explain(name, scope.functionNames()));
        }
        List<Expr> arguments = arguments(name, operator != null ? operator.inputs() : usualCount(name));
        if (operator != null) {
            Functions.requireCount(name, operator.inputs(), arguments.size());
            return Expr.call(operator, arguments, output(operator));
        }
        if (name.equals("clamp") && arguments.size() == 3) {
            checkLimits(scope.constant(arguments.get(1)), scope.constant(arguments.get(2)));
        }
        return Functions.apply(name, arguments);
    }

    private static int usualCount(String function) {
        return switch (function) {
            case "min", "max" -> 2;
            case "clamp" -> 3;
            default -> 1;
        };
    }

    private void checkLimits(@Nullable Scalar low, @Nullable Scalar high) {
        if (low != null
                && high != null
                && low.enclosure().lower() > high.enclosure().upper()) {
            throw lexer.error("the limits of clamp(x, low, high) are reversed");
        }
    }

    /** More arguments than usual, with a comma between two digits, may be a decimal that would be read as two. */
    private List<Expr> arguments(String function, int usual) {
        List<Expr> arguments = new ArrayList<>();
        boolean suspect = false;
        do {
            Expr argument = number(disjunction());
            arguments.add(argument);
            suspect |= lexer.mayBeDecimalComma() && argument.kind() != Expr.Kind.VARIABLE;
        } while (lexer.accept(","));
        if (suspect && arguments.size() > usual) {
            throw lexer.error(DECIMAL_COMMA + ", and put a space between the arguments of " + function);
        }
        expect(")");
        return arguments;
    }

    private int output(Operator operator) {
        String choices = operator.name() + "(...)[i], with i from 0 to " + (operator.outputs() - 1);
        if (!lexer.accept("[")) {
            if (operator.outputs() > 1) {
                throw lexer.error(operator.name() + " has " + operator.outputs() + " outputs; write " + choices);
            }
            return 0;
        }
        Scalar index = scope.constant(number(sum()));
        double value =
                index != null && index.enclosure().isPoint() ? index.enclosure().lower() : -1;
        if (value < 0 || value >= operator.outputs() || value != Math.rint(value)) {
            throw lexer.error("there is no such output; write " + choices);
        }
        expect("]");
        return (int) value;
    }

    private void expect(String symbol) {
        if (!lexer.accept(symbol)) {
            throw unexpected("'" + symbol + "'");
        }
    }

    /** Explains a token that follows a complete operand. */
    private InputException unexpected(String wanted) {
        if (lexer.mayBeDecimalComma()) {
            return lexer.error(DECIMAL_COMMA);
        }
        if (lexer.kind() == Kind.NAME && lexer.token().equals("if")) {
            return lexer.error("write if(condition, a, b), with an operator before it if it follows a value");
        }
        if (lexer.kind() == Kind.NAME || lexer.kind() == Kind.NUMBER || lexer.is("(") || lexer.is("√")) {
            return lexer.error("an operator is missing " + place() + "; write a product with *, as in 2*x");
        }
        if (lexer.is("[")) {
            return lexer.error("only the call of a network takes an index in [ ]; write x for x[k]");
        }
        return lexer.error(lexer.is(")") && depth == 0 ? "a ')' has no '('" : "expected " + wanted + " " + place());
    }

    private String place() {
        return lexer.kind() == Kind.END ? "at the end" : "before " + Suggestions.quote(lexer.token());
    }

    private Expr number(Object parsed) {
        if (parsed instanceof Expr expr) {
            return expr;
        }
        throw lexer.error("a condition stands where a number is needed; write if(condition, 1, 0)");
    }

    private Condition truth(Object parsed) {
        if (parsed instanceof Condition condition) {
            return condition;
        }
        throw lexer.error("a number stands where a condition is needed; compare it, as in x > 0");
    }
}
