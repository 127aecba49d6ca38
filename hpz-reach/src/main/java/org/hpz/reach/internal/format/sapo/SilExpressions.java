package org.hpz.reach.internal.format.sapo;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.text.Numerals;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.document.Limits;
import org.jspecify.annotations.Nullable;

/** Reads the expressions of a file. The call of a `let` function reads its body again, with the arguments filled in. */
final class SilExpressions {
    /** The most words that calls may add to a file. */
    private static final int MAX_WORDS = 1_000_000;

    private record Let(List<String> formals, int body) {}

    /** The ends of an interval, which are constants. */
    record Ends(SilTerm lower, SilTerm upper) {}

    private final SilTokens tokens;
    private final SilSymbols symbols;
    /** By their names and numbers of arguments. */
    private final Map<String, Let> functions = new HashMap<>();

    private Map<String, SilTerm> arguments = Map.of();
    private int depth;
    private long expanded;

    SilExpressions(SilTokens tokens, SilSymbols symbols) {
        this.tokens = tokens;
        this.symbols = symbols;
    }

    /** Reads what follows `let`. */
    void defineFunction() {
        int line = tokens.line();
        String name = tokens.name();
        tokens.expect("(");
        List<String> formals = names();
        tokens.expect(")");
        tokens.expect("=");
        if (Set.copyOf(formals).size() < formals.size()) {
            throw tokens.error(line, "the function " + name + " names an argument twice");
        }
        Let function = new Let(formals, tokens.position());
        body(function, Collections.nCopies(formals.size(), new SilTerm(List.of("0"), true, null)));
        if (functions.putIfAbsent(name + "/" + formals.size(), function) != null) {
            throw tokens.error(line, "the function " + name + " is defined twice");
        }
    }

    List<String> names() {
        List<String> names = new ArrayList<>();
        do {
            names.add(tokens.name());
        } while (tokens.accept(","));
        return names;
    }

    private SilTerm body(Let function, List<SilTerm> given) {
        Map<String, SilTerm> outer = arguments;
        arguments = new HashMap<>();
        for (int i = 0; i < given.size(); i++) {
            arguments.put(function.formals.get(i), given.get(i).enclosed());
        }
        tokens.moveTo(function.body);
        SilTerm body = expression();
        arguments = outer;
        return body;
    }

    SilTerm constant() {
        int line = tokens.line();
        SilTerm term = expression();
        if (!symbols.isConstant(term)) {
            throw tokens.error(line, "a constant is needed here, without variables or parameters");
        }
        if (!term.isConstant()) {
            throw tokens.error(line, "the constant is not a fraction of at most " + SilTerm.MAX_BITS + " bits");
        }
        return term;
    }

    /** Reads {@code [low, high]}, or {@code around(centre, length relative to the centre)}. */
    Ends interval() {
        int line = tokens.line();
        boolean around = tokens.accept("around");
        tokens.expect(around ? "(" : "[");
        SilTerm first = constant();
        tokens.expect(",");
        SilTerm second = constant();
        tokens.expect(around ? ")" : "]");
        Ends ends = around ? new Ends(side(first, second, -1), side(first, second, 1)) : new Ends(first, second);
        if (ends.lower.value().compareTo(ends.upper.value()) > 0) {
            throw tokens.error(line, "the interval is reversed");
        }
        return ends;
    }

    private static SilTerm side(SilTerm centre, SilTerm ratio, int sign) {
        Rational half = Rational.of(centre.value().signum() < 0 ? -sign : sign).dividedBy(Rational.of(2));
        return centre.times(SilTerm.of(Rational.ONE).plus(ratio.times(SilTerm.of(half))));
    }

    SilTerm expression() {
        SilTerm first = product();
        List<String> words = new ArrayList<>(first.words());
        List<SilTerm> terms = new ArrayList<>(List.of(first));
        while (tokens.is("+") || tokens.is("-")) {
            String sign = tokens.take();
            SilTerm term = product();
            words.add(" " + sign + " ");
            words.addAll(term.words());
            terms.add(sign.equals("-") ? negated(term) : term);
        }
        List<SilLinear> linear =
                terms.stream().map(SilTerm::linear).filter(Objects::nonNull).toList();
        return terms.size() == 1
                ? first
                : new SilTerm(words, false, linear.size() == terms.size() ? SilLinear.sum(linear) : null);
    }

    private SilTerm product() {
        SilTerm result = signed();
        List<String> words = new ArrayList<>(result.words());
        while (tokens.is("*") || tokens.is("/")) {
            int line = tokens.line();
            String operator = tokens.take();
            SilTerm factor = signed();
            words.add(operator);
            words.addAll(factor.words());
            SilLinear right = operator.equals("/") ? reciprocal(factor, line) : factor.linear();
            result = new SilTerm(words, false, product(result.linear(), right));
        }
        return result;
    }

    private @Nullable SilLinear reciprocal(SilTerm divisor, int line) {
        if (divisor.isConstant() && divisor.value().signum() == 0) {
            throw tokens.error(line, "a divisor is 0");
        }
        return divisor.isConstant() ? SilLinear.of(Rational.ONE.dividedBy(divisor.value())) : null;
    }

    private static @Nullable SilLinear product(@Nullable SilLinear a, @Nullable SilLinear b) {
        if (a == null || b == null || !(a.isConstant() || b.isConstant())) {
            return null;
        }
        return a.isConstant() ? b.times(a.offset()) : a.times(b.offset());
    }

    private static SilTerm negated(SilTerm term) {
        return new SilTerm(
                SilTerm.join(List.of("-"), term.words()),
                false,
                product(term.linear(), SilLinear.of(Rational.ONE.negate())));
    }

    /** Every cycle of the grammar passes through here, so this is where depth is counted. */
    private SilTerm signed() {
        Overtime.check();
        if (++depth > Limits.NESTING) {
            throw Documents.tooDeep(tokens.source(), tokens.line());
        }
        if (tokens.is("-")
                && tokens.isAttached(1)
                && tokens.peek(1).matches("\\d+[.e].*")
                && tokens.peek(2).equals("^")) {
            String base = tokens.peek(1);
            throw tokens.error(
                    tokens.line(),
                    "Sapo and its manual differ on -" + base + "^n; write (-" + base + ")^n or -(" + base + "^n)");
        }
        SilTerm result = tokens.accept("-") ? negated(signed()) : tokens.accept("+") ? signed() : power();
        depth--;
        return result;
    }

    private SilTerm power() {
        SilTerm base = atom();
        int line = tokens.line();
        if (!tokens.accept("^")) {
            return base;
        }
        SilTerm exponent = signed();
        SilLinear linear = null;
        if (exponent.isConstant() && exponent.value().equals(Rational.ONE)) {
            linear = base.linear();
        } else if (base.isConstant()
                && exponent.isConstant()
                && exponent.value().isInteger()
                && exponent.value().bits() < Short.SIZE) {
            int times = exponent.value().numerator().intValue();
            if (base.value().bits() * Math.abs(times) <= SilTerm.MAX_BITS) {
                SilTerm raised = SilTerm.of(base.value().power(Math.abs(times)));
                linear = times < 0 ? reciprocal(raised, line) : raised.linear();
            }
        }
        return new SilTerm(SilTerm.join(base.words(), List.of("^"), exponent.words()), false, linear);
    }

    private SilTerm atom() {
        int line = tokens.line();
        if (tokens.accept("(")) {
            SilTerm inner = expression();
            tokens.expect(")");
            return inner.enclosed();
        }
        if (SilTokens.isName(tokens.peek(0))) {
            String name = tokens.take();
            return tokens.accept("(") ? call(name, line) : named(name, line);
        }
        BigDecimal number =
                DocNode.scalar(tokens.source(), line, "", false).locate(() -> Numerals.parse(tokens.peek(0)));
        if (number == null) {
            throw tokens.unexpected("a number, a name or '('");
        }
        return new SilTerm(List.of(tokens.take()), true, SilLinear.of(Rational.of(number)));
    }

    private SilTerm named(String name, int line) {
        SilTerm argument = arguments.get(name);
        if (argument != null) {
            return counted(argument, line);
        }
        SilSymbols.Symbol symbol = symbols.get(name, line);
        // Sapo would put the argument into the definition too, which its manual does not say.
        if (!arguments.isEmpty()
                && symbol.role() == SilSymbols.Role.DEFINITION
                && symbols.usedBy(symbol.value()).stream()
                        .anyMatch(used -> arguments.containsKey(used)
                                && symbols.get(used, line).role() != SilSymbols.Role.CONSTANT)) {
            throw tokens.error(
                    line, name + " uses a name that is also an argument of this function; rename the argument");
        }
        return new SilTerm(List.of(name), true, symbol.value().linear());
    }

    private SilTerm call(String name, int line) {
        List<SilTerm> given = new ArrayList<>();
        do {
            given.add(expression());
        } while (tokens.accept(","));
        tokens.expect(")");
        Let function = functions.get(name + "/" + given.size());
        if (function == null) {
            throw tokens.error(
                    line,
                    "no 'let' above defines a function " + Suggestions.quote(name) + " with " + given.size()
                            + (given.size() == 1 ? " argument" : " arguments"));
        }
        int back = tokens.position();
        SilTerm result = body(function, given);
        tokens.moveTo(back);
        return counted(result.enclosed(), line);
    }

    private SilTerm counted(SilTerm term, int line) {
        expanded += term.words().size();
        if (expanded > MAX_WORDS) {
            throw tokens.error(
                    line, "the calls of functions, written out, are over the limit of " + MAX_WORDS + " words");
        }
        return term;
    }
}
