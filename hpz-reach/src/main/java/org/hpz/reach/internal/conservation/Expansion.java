package org.hpz.reach.internal.conservation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.program.Checkpoint;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.reach.internal.model.ExprWalk;
import org.jspecify.annotations.Nullable;

/**
 * Expands expressions into exact polynomials. Their symbols are the slots of a program: the variables, and whatever is no polynomial
 * or would be too large a one. It knows the squares of sines and cosines, roots and absolute values, so that rotations keep their radius.
 */
final class Expansion extends ExprWalk<ExactPolynomial> {
    /** The factors of a product with more pairs of terms become symbols. */
    private static final int MAX_PAIRS = 32;

    /** So does a value with more terms than this, or with longer fractions. */
    private static final int MAX_TERMS = 400;

    private static final int MAX_BITS = 1024;
    private static final int MAX_EXPONENT = 8;
    private static final Expr ONE = Expr.number(1);

    private final int states;
    private final ProgramBuilder builder;
    private final Map<Integer, ExactPolynomial> squares = new HashMap<>();
    private final Map<ExactPolynomial, ExactPolynomial> names = new HashMap<>();
    private final Map<Integer, ExactPolynomial> arguments = new TreeMap<>();

    Expansion(int states, ProgramBuilder builder) {
        this.states = states;
        this.builder = builder;
    }

    ExactPolynomial of(Expr expr) {
        return resultFor(expr);
    }

    /** Returns the slots that functions and comparisons read, and that are sums of at most degree 2 in the states. */
    Map<Integer, ExactPolynomial> arguments() {
        return arguments;
    }

    /** Notes the differences that a condition compares with zero, and returns them. */
    List<ExactPolynomial> read(Condition condition) {
        List<ExactPolynomial> differences = new ArrayList<>();
        for (Deque<Condition> open = new ArrayDeque<>(List.of(condition)); !open.isEmpty(); ) {
            Condition next = open.remove();
            open.addAll(next.operands());
            if (!next.sides().isEmpty()) {
                Expr difference = next.sides().get(0).minus(next.sides().get(1));
                noteArgument(difference);
                noteArgument(difference.negate());
                differences.add(of(difference));
            }
        }
        return differences;
    }

    private void noteArgument(Expr expr) {
        ExactPolynomial value = of(expr);
        if (value.isQuadraticIn(states)
                && value.only(term -> !term.isEmpty()).terms().size() > 1) {
            arguments.put(builder.add(expr), value);
        }
    }

    @Override
    protected ExactPolynomial combine(Expr expr) {
        ExactPolynomial value =
                expanded(expr, expr.operands().stream().map(this::of).toList());
        boolean small = value != null
                && value.terms().size() <= MAX_TERMS
                && value.terms().values().stream().allMatch(coefficient -> coefficient.bits() <= MAX_BITS);
        return value != null && small ? value : symbol(expr, null);
    }

    private @Nullable ExactPolynomial expanded(Expr expr, List<ExactPolynomial> in) {
        return switch (expr.kind()) {
            case NUMBER -> ExactPolynomial.of(Rational.of(expr.value()));
            case VARIABLE -> ExactPolynomial.symbol(expr.index());
            case NEGATE -> in.get(0).negate();
            case ADD -> in.get(0).plus(in.get(1));
            case SUBTRACT -> in.get(0).minus(in.get(1));
            case MULTIPLY -> {
                ExactPolynomial small = smallProduct(in.get(0), in.get(1));
                yield small != null
                        ? small
                        : times(
                                named(expr.operands().get(0)),
                                named(expr.operands().get(1)));
            }
            case DIVIDE -> times(in.get(0), reciprocal(expr.operands().get(1)));
            case POWER -> power(in.get(0), in.get(1));
            case ABS -> symbol(expr, smallProduct(in.get(0), in.get(0)));
            case APPLY -> symbol(expr, squareOfFunction(expr));
            case IF -> {
                int slot = builder.add(Expr.choose(expr.condition(), ONE, Expr.number(0)));
                ExactPolynomial holds = ExactPolynomial.symbol(slot);
                squares.putIfAbsent(slot, holds);
                yield in.get(1).plus(times(holds, in.get(0).minus(in.get(1))));
            }
            case CALL -> expr.operator() instanceof Checkpoint ? in.get(expr.index()) : null;
            default -> null;
        };
    }

    private @Nullable ExactPolynomial squareOfFunction(Expr expr) {
        Expr argument = expr.operands().get(0);
        if (expr.function() == Elementary.COS || expr.function() == Elementary.SIN) {
            int other =
                    builder.add(argument.apply(expr.function() == Elementary.COS ? Elementary.SIN : Elementary.COS));
            return ExactPolynomial.ONE.minus(ExactPolynomial.term(List.of(other, other), Rational.ONE));
        }
        return expr.function() == Elementary.SQRT ? of(argument) : null;
    }

    /** A square is kept only if it is in earlier slots, so that putting squares in place comes to an end. */
    private ExactPolynomial symbol(Expr expr, @Nullable ExactPolynomial square) {
        expr.operands().forEach(this::noteArgument);
        int slot = builder.add(expr);
        if (square != null
                && square.terms().keySet().stream().flatMap(List::stream).allMatch(other -> other < slot)) {
            squares.putIfAbsent(slot, square);
        }
        return ExactPolynomial.symbol(slot);
    }

    /** Returns a long value as a multiple of one symbol. All its multiples get the same, so that their products still cancel. */
    private ExactPolynomial named(Expr expr) {
        ExactPolynomial value = of(expr);
        if (value.terms().size() <= 1) {
            return value;
        }
        Rational scale =
                value.coefficient(Collections.min(value.terms().keySet(), Comparator.comparing(List::toString)));
        ExactPolynomial name = names.computeIfAbsent(
                value.times(Rational.ONE.dividedBy(scale)),
                key -> ExactPolynomial.symbol(builder.add(expr)).times(Rational.ONE.dividedBy(scale)));
        return name.times(scale);
    }

    private ExactPolynomial reciprocal(Expr divisor) {
        ExactPolynomial value = of(divisor);
        ExactPolynomial square = smallProduct(value, value);
        return square != null && square.degree() == 0 && !square.terms().isEmpty()
                ? value.times(Rational.ONE.dividedBy(square.coefficient(List.of())))
                : symbol(ONE.dividedBy(divisor), null);
    }

    private @Nullable ExactPolynomial power(ExactPolynomial base, ExactPolynomial exponent) {
        ExactPolynomial power = ExactPolynomial.ONE;
        for (int k = 1; k <= MAX_EXPONENT && power != null && exponent.degree() == 0; k++) {
            power = smallProduct(power, base);
            if (exponent.equals(ExactPolynomial.of(Rational.of(k)))) {
                return power;
            }
        }
        return null;
    }

    private @Nullable ExactPolynomial smallProduct(ExactPolynomial a, ExactPolynomial b) {
        return a.degree() == 0
                        || b.degree() == 0
                        || a.terms().size() * b.terms().size() <= MAX_PAIRS
                ? times(a, b)
                : null;
    }

    /** Returns the product, with the first known square in each term put in its place. */
    ExactPolynomial times(ExactPolynomial a, ExactPolynomial b) {
        ExactPolynomial product = a.times(b);
        ExactPolynomial result = product.only(term -> squared(term) < 0);
        for (Map.Entry<List<Integer>, Rational> term : product.terms().entrySet()) {
            int at = squared(term.getKey());
            if (at >= 0) {
                List<Integer> others = new ArrayList<>(term.getKey());
                ExactPolynomial square = Objects.requireNonNull(squares.get(others.get(at)));
                others.subList(at, at + 2).clear();
                result = result.plus(times(ExactPolynomial.term(others, term.getValue()), square));
            }
        }
        return result;
    }

    private int squared(List<Integer> term) {
        for (int i = 0; i + 1 < term.size(); i++) {
            if (term.get(i).equals(term.get(i + 1)) && squares.containsKey(term.get(i))) {
                return i;
            }
        }
        return -1;
    }
}
