package org.hpz.core.internal.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hpz.core.InputException;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.text.Lexer.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Reads expressions and conditions by recursive descent. Both share one grammar, because an opening parenthesis may
 * start either; so a rule returns {@link Entries} or {@link Clauses}, and whoever uses it checks which.
 */
public final class Parser {
    /** The largest size of a constant exponent. */
    public static final int MAX_EXPONENT = 1_000_000;

    private static final int MAX_DEPTH = 200;

    /** Conditions are trees, so those that definitions build from each other could double in size with each one. */
    private static final int MAX_BORROWED = 100_000;

    private static final String DECIMAL_COMMA = "write a decimal with a point, not a comma";

    private final Lexer lexer;
    private final Scope scope;
    private int depth;
    private long borrowed;

    private Parser(String text, Scope scope) {
        this.lexer = new Lexer(text);
        this.scope = scope;
    }

    /** Reads one number, which may be the only entry of a vector. */
    public static Expr expression(String text, Scope scope) {
        Parser parser = new Parser(text, scope);
        return parser.single(parser.whole());
    }

    /** Reads a number, a vector or a matrix. */
    public static Entries entries(String text, Scope scope) {
        Parser parser = new Parser(text, scope);
        return parser.numbers(parser.whole());
    }

    public static Condition condition(String text, Scope scope) {
        Parser parser = new Parser(text, scope);
        return parser.truth(parser.whole()).whole();
    }

    /** Reads numbers or a condition. */
    public static Parsed anything(String text, Scope scope) {
        return new Parser(text, scope).whole();
    }

    /** Returns the {@linkplain Names#key keys} of the names in a text. One that is called has a "(" after it. */
    public static Set<String> mentions(String text) {
        Set<String> names = new LinkedHashSet<>();
        Lexer lexer = new Lexer(text);
        for (; lexer.kind() != Kind.END; lexer.advance()) {
            if (lexer.kind() == Kind.NAME) {
                names.add(Names.key(lexer.token()) + (lexer.isBefore('(') ? "(" : ""));
            }
        }
        return names;
    }

    private Parsed whole() {
        if (lexer.kind() == Kind.END) {
            throw new InputException("the expression is empty");
        }
        Parsed result = disjunction();
        if (lexer.kind() != Kind.END) {
            throw unexpected("an operator");
        }
        return result;
    }

    private Parsed disjunction() {
        Parsed first = conjunction();
        if (!lexer.is("or")) {
            return first;
        }
        List<Clauses> operands = new ArrayList<>(List.of(truth(first)));
        while (lexer.accept("or")) {
            operands.add(truth(conjunction()));
        }
        return Clauses.join(false, operands);
    }

    private Parsed conjunction() {
        Parsed first = negation();
        if (!lexer.is("and")) {
            return first;
        }
        List<Clauses> operands = new ArrayList<>(List.of(truth(first)));
        while (lexer.accept("and")) {
            operands.add(truth(negation()));
        }
        return Clauses.join(true, operands);
    }

    private Parsed negation() {
        int count = 0;
        while (lexer.accept("not")) {
            count++;
        }
        Parsed operand = comparison();
        if (count == 0) {
            return operand;
        }
        return count % 2 == 0 ? truth(operand) : truth(operand).negate();
    }

    private Parsed comparison() {
        Parsed left = sum();
        List<Clauses> links = new ArrayList<>();
        for (Condition.Kind relation = relation(); relation != null; relation = relation()) {
            lexer.advance();
            Entries right = numbers(sum());
            links.add(compare(numbers(left), relation, right));
            left = right;
        }
        return links.isEmpty() ? left : Clauses.join(true, links);
    }

    private Clauses compare(Entries left, Condition.Kind relation, Entries right) {
        return located(() -> Clauses.compare(left, relation, right));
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

    private Parsed sum() {
        Parsed first = product();
        if (!lexer.is("+") && !lexer.is("-")) {
            return first;
        }
        List<Entries> terms = new ArrayList<>(List.of(numbers(first)));
        BitSet subtracted = new BitSet();
        while (lexer.is("+") || lexer.is("-")) {
            subtracted.set(terms.size(), lexer.is("-"));
            lexer.advance();
            terms.add(numbers(product()));
        }
        return located(() -> Entrywise.sum(terms, subtracted));
    }

    private Parsed product() {
        Parsed first = signed();
        if (!lexer.is("*") && !lexer.is("/")) {
            return first;
        }
        List<Entries> factors = new ArrayList<>(List.of(numbers(first)));
        BitSet divisors = new BitSet();
        while (lexer.is("*") || lexer.is("/")) {
            divisors.set(factors.size(), lexer.is("/"));
            lexer.advance();
            factors.add(numbers(signed()));
            Entries left = factors.get(factors.size() - 2);
            if (left.size() > 1 && factors.get(factors.size() - 1).size() > 1 && !divisors.get(factors.size() - 1)) {
                scope.noteMultiplied(left);
            }
        }
        return located(() -> Entrywise.product(factors, divisors));
    }

    /** Every cycle of the grammar passes through here, so this is where depth is counted. */
    private Parsed signed() {
        if (depth++ > MAX_DEPTH) {
            throw tooDeep();
        }
        Parsed result;
        if (lexer.accept("-")) {
            result = each(signed(), Expr::negate);
        } else if (lexer.accept("+")) {
            result = numbers(signed());
        } else if (lexer.accept("√")) {
            result = each(signed(), x -> x.apply(Elementary.SQRT));
        } else {
            result = power();
        }
        depth--;
        return result;
    }

    private InputException tooDeep() {
        return lexer.error("the nesting is deeper than the limit of " + MAX_DEPTH + " levels");
    }

    private Entries each(Parsed operand, UnaryOperator<Expr> function) {
        Entries entries = numbers(operand);
        return Entrywise.map(List.of(entries), entry -> function.apply(entry.get(0)))
                .named(entries.name());
    }

    private Parsed power() {
        Parsed base = atom();
        if (lexer.is("[") && base instanceof Entries indexed && !indexed.isNumber()) {
            base = select(indexed, "entry");
        }
        if (lexer.kind() == Kind.SUPERSCRIPT) {
            BigDecimal exponent = Numerals.parse(lexer.token());
            if (exponent == null) {
                throw lexer.error("a raised exponent must be a whole number");
            }
            lexer.advance();
            return raise(numbers(base), Entries.of(Expr.number(exponent)));
        }
        return lexer.accept("^") ? raise(numbers(base), numbers(signed())) : base;
    }

    private Entries raise(Entries base, Entries exponents) {
        for (Expr exponent : exponents.all()) {
            Scalar value = scope.constant(exponent);
            if (value != null && value.enclosure().magnitude() > MAX_EXPONENT) {
                throw lexer.error("the exponent " + exponent + " is over the limit of " + MAX_EXPONENT);
            }
        }
        return located(() ->
                Entrywise.map(List.of(base, exponents), pair -> pair.get(0).power(pair.get(1))));
    }

    private Parsed atom() {
        String token = lexer.token();
        if (lexer.kind() == Kind.NUMBER) {
            lexer.advance();
            return Entries.of(Expr.number(Numerals.value(token)));
        }
        if (lexer.kind() == Kind.NAME) {
            lexer.advance();
            List<UserFunction> family = scope.family(token);
            if (family != null && scope.value(token) == null) {
                return member(token, family);
            }
            return lexer.accept("(") ? call(token) : named(token);
        }
        if (lexer.accept("[")) {
            return list();
        }
        if (!lexer.accept("(")) {
            throw lexer.error("expected a number, a name or '(' " + place());
        }
        Parsed inner = disjunction();
        expect(")");
        return inner;
    }

    /** Reads a vector of numbers and vectors, or a matrix if each item is in brackets of its own. */
    private Entries list() {
        List<Entries> items = new ArrayList<>();
        boolean rows = true;
        do {
            rows &= lexer.is("[");
            items.add(numbers(disjunction()));
        } while (lexer.accept(","));
        expect("]");
        return located(rows ? () -> Entrywise.stacked(items) : () -> Entrywise.joined(items));
    }

    /** Reads {@code [i]}, {@code [i, j]} or {@code [i][j]}. */
    private Entries select(Entries indexed, String noun) {
        List<Expr> indices = new ArrayList<>();
        while (lexer.accept("[")) {
            do {
                indices.add(single(disjunction()));
            } while (lexer.accept(","));
            expect("]");
        }
        return located(() -> Selection.of(indexed, indices, noun, scope));
    }

    private Parsed named(String name) {
        Parsed value = scope.value(name);
        if (value instanceof Clauses clauses) {
            borrowed += Clauses.size(clauses.whole());
            if (borrowed > MAX_BORROWED) {
                throw lexer.error(
                        "the conditions that it names have more than the limit of " + MAX_BORROWED + " parts");
            }
            if (Clauses.depth(clauses.whole()) > MAX_DEPTH) {
                throw tooDeep();
            }
        }
        if (value != null) {
            return value;
        }
        return switch (Names.key(name)) {
            case "pi", "π" -> Entries.of(Expr.PI);
            case "true" -> Clauses.of(Condition.TRUE);
            case "false" -> Clauses.of(Condition.any(List.of()));
            default -> throw lexer.error(scope.explain(name));
        };
    }

    private Entries call(String written) {
        String name = Names.key(written);
        if (name.equals("if")) {
            Clauses condition = truth(disjunction());
            expect(",");
            List<Entries> branches = arguments(name, 2);
            if (branches.size() != 2) {
                throw lexer.error("write if(condition, a, b)");
            }
            return located(() -> Entrywise.choose(condition, branches.get(0), branches.get(1)));
        }
        UserFunction function = scope.function(name);
        if (function == null && !Functions.NAMES.contains(name)) {
            throw lexer.error(
                    scope.value(name) instanceof Entries value
                            ? Suggestions.quote(written) + " is not a function; "
                                    + (value.isNumber() ? "" : "an index goes in [ ] and counts from 0, and ")
                                    + "to multiply, write " + written + "*(...)"
                            : Functions.explain(name, scope.functionNames()));
        }
        List<Entries> arguments = arguments(name, function != null ? function.inputs() : Functions.usualCount(name));
        return function != null
                ? outputs(written, located(() -> Functions.call(function, arguments)))
                : located(() -> Functions.apply(name, arguments, scope));
    }

    /** Reads {@code [i](...)} after the name of a family. */
    private Entries member(String name, List<UserFunction> family) {
        String usage = name + " is a family of networks; write " + name + "[i](...)";
        if (!lexer.accept("[")) {
            throw lexer.error(usage);
        }
        Expr index = single(disjunction());
        expect("]");
        if (!lexer.accept("(")) {
            throw lexer.error(usage);
        }
        List<Entries> arguments = arguments(name, family.get(0).inputs());
        Selection selection = new Selection(name, "network", scope);
        return outputs(
                name + "[...]",
                located(() -> selection.pick(index, family.size(), i -> Functions.call(family.get(i), arguments))));
    }

    /** Even a single output may be picked by its index. */
    private Entries outputs(String function, Entries results) {
        Entries named = results.named(function + "(...)");
        return lexer.is("[") ? select(named, "output") : named;
    }

    /** More arguments than usual, with a comma between two digits, may be a decimal that would be read as two. */
    private List<Entries> arguments(String function, int usual) {
        List<Entries> arguments = new ArrayList<>();
        boolean suspect = false;
        do {
            Entries argument = numbers(disjunction());
            arguments.add(argument);
            suspect |= lexer.mayBeDecimalComma() && argument.at(0).kind() != Expr.Kind.VARIABLE;
        } while (lexer.accept(","));
        if (suspect && arguments.size() > usual) {
            throw lexer.error(DECIMAL_COMMA + ", and put a space between the arguments of " + function);
        }
        expect(")");
        return arguments;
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
            return lexer.error("only a vector, a matrix or the call of a network takes an index in [ ]; give x a size"
                    + " under 'sizes', or write x for x[k] and delay(x, 1) for x[k-1]");
        }
        return lexer.error(lexer.is(")") && depth == 0 ? "a ')' has no '('" : "expected " + wanted + " " + place());
    }

    private String place() {
        return lexer.kind() == Kind.END ? "at the end" : "before " + Suggestions.quote(lexer.token());
    }

    /** Shows the text with a fault that knows none. */
    private <T> T located(Supplier<T> operation) {
        try {
            return operation.get();
        } catch (InputException fault) {
            throw lexer.error(fault.reason());
        }
    }

    private Expr single(Parsed parsed) {
        Entries entries = numbers(parsed);
        if (entries.size() > 1) {
            throw lexer.error(
                    entries.describe("the value") + ", but one number is needed here; pick one with [i], with i"
                            + " from 0 to " + ((entries.isFlat() ? entries.size() : entries.rows()) - 1));
        }
        return entries.at(0);
    }

    private Entries numbers(Parsed parsed) {
        if (parsed instanceof Entries entries) {
            return entries;
        }
        throw lexer.error("a condition stands where a number is needed; write if(condition, 1, 0)");
    }

    private Clauses truth(Parsed parsed) {
        if (parsed instanceof Clauses clauses) {
            return clauses;
        }
        throw lexer.error("a number stands where a condition is needed; compare it, as in x > 0");
    }
}
