package org.hpz.reach.internal.flow.term;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.hpz.core.expr.Elementary;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.Node;

/** Makes terms, with their linear parts merged exactly, and differentiates them. Threads may share an instance. */
public final class TermPool {
    /** A term's multiple that stands for all its multiples, and whether the factor between them is negative. */
    public record Surface(Term term, boolean mirrored) {}

    private static final Scalar TWO = Scalar.ONE.plus(Scalar.ONE);

    private final Map<Term.Shape, Term> terms = new ConcurrentHashMap<>();
    private final Map<Term, Surface> surfaces = new ConcurrentHashMap<>();
    private final Map<Term, TermFunction> functions = new ConcurrentHashMap<>();
    private final Term zero = constant(Scalar.ZERO);
    private final Term one = constant(Scalar.ONE);

    private Term make(Term.Kind kind, List<Term> operands, List<Scalar> weights, Object detail, int number) {
        Term.Shape shape = new Term.Shape(kind, operands, weights, detail, number);
        Term known = terms.get(shape);
        if (known != null) {
            return known;
        }
        Term made = new Term(shape);
        return Objects.requireNonNullElse(terms.putIfAbsent(shape, made), made);
    }

    private Term make(Term.Kind kind, Term... operands) {
        return make(kind, List.of(operands), List.of(), kind, 0);
    }

    public Term zero() {
        return zero;
    }

    public Term one() {
        return one;
    }

    public Term variable(int index) {
        return make(Term.Kind.VARIABLE, List.of(), List.of(), Term.Kind.VARIABLE, index);
    }

    private Term constant(Scalar value) {
        return make(Term.Kind.SUM, List.of(), List.of(), value, 0);
    }

    /** Returns the term of a node that is no switch, given those of its operands. */
    public Term of(Node node, List<Term> x) {
        return switch (node.op()) {
            case VARIABLE -> variable(node.number());
            case AFFINE -> sum(node.offset(), node.weights(), x);
            case MULTIPLY -> product(x.get(0), x.get(1));
            case DIVIDE -> quotient(x.get(0), x.get(1));
            case POWER -> power(x.get(0), node.number());
            case REAL_POWER -> make(Term.Kind.POWER, x.get(0), x.get(1));
            case APPLY -> curve(node.function(), x.get(0));
            case CALL -> make(Term.Kind.CALL, List.copyOf(x), List.of(), node.operator(), node.number());
            case ABS, MIN, MAX, IF -> throw new IllegalArgumentException("a switch is no term");
        };
    }

    private Term sum(Scalar constant, List<Scalar> weights, List<Term> operands) {
        Scalar offset = constant;
        Map<Term, Scalar> merged = new LinkedHashMap<>();
        for (int i = 0; i < operands.size(); i++) {
            Term operand = operands.get(i);
            if (operand.kind != Term.Kind.SUM) {
                add(merged, operand, weights.get(i));
                continue;
            }
            offset = offset.plus(weights.get(i).times(operand.offset()));
            for (int j = 0; j < operand.operands.size(); j++) {
                add(merged, operand.operands.get(j), weights.get(i).times(operand.weights.get(j)));
            }
        }
        List<Term> kept = new ArrayList<>();
        List<Scalar> keptWeights = new ArrayList<>();
        for (Map.Entry<Term, Scalar> entry : merged.entrySet()) {
            if (!entry.getValue().isZero()) {
                int place = kept.size();
                while (place > 0 && kept.get(place - 1).fingerprint > entry.getKey().fingerprint) {
                    place--;
                }
                kept.add(place, entry.getKey());
                keptWeights.add(place, entry.getValue());
            }
        }
        return kept.size() == 1 && offset.isZero() && keptWeights.get(0).isOne()
                ? kept.get(0)
                : make(Term.Kind.SUM, kept, keptWeights, offset, 0);
    }

    private static void add(Map<Term, Scalar> sum, Term term, Scalar weight) {
        sum.put(term, sum.getOrDefault(term, Scalar.ZERO).plus(weight));
    }

    private Term times(Scalar weight, Term term) {
        return weight.isOne() ? term : sum(Scalar.ZERO, List.of(weight), List.of(term));
    }

    public Term negative(Term a) {
        return times(Scalar.MINUS_ONE, a);
    }

    public Term plus(Term a, Term b) {
        return sum(Scalar.ZERO, List.of(Scalar.ONE, Scalar.ONE), List.of(a, b));
    }

    public Term minus(Term a, Term b) {
        return a.equals(b) ? zero : sum(Scalar.ZERO, List.of(Scalar.ONE, Scalar.MINUS_ONE), List.of(a, b));
    }

    public Term mean(Term a, Term b) {
        return a.equals(b) ? a : times(TWO.reciprocal(), plus(a, b));
    }

    public Term product(Term a, Term b) {
        if (a.isConstant() || b.isConstant()) {
            return a.isConstant() ? times(a.offset(), b) : times(b.offset(), a);
        }
        if (isMultiple(a) || isMultiple(b)) {
            Term scaled = isMultiple(a) ? a : b;
            return times(scaled.weights.get(0), product(scaled.operands.get(0), isMultiple(a) ? b : a));
        }
        if (a.equals(b)) {
            return make(Term.Kind.SQUARE, a);
        }
        return a.fingerprint <= b.fingerprint ? make(Term.Kind.PRODUCT, a, b) : make(Term.Kind.PRODUCT, b, a);
    }

    private static boolean isMultiple(Term term) {
        return term.kind == Term.Kind.SUM
                && term.operands.size() == 1
                && term.offset().isZero();
    }

    private Term power(Term base, int exponent) {
        if (exponent == 1) {
            return base;
        }
        Term half = power(base, exponent / 2);
        return exponent % 2 == 0 ? product(half, half) : product(product(half, half), base);
    }

    public Term quotient(Term a, Term b) {
        if (b.isConstant() && !b.offset().enclosure().contains(0)) {
            return times(b.offset().reciprocal(), a);
        }
        return make(Term.Kind.QUOTIENT, a, b);
    }

    private Term curve(Elementary function, Term a) {
        return make(Term.Kind.CURVE, List.of(a), List.of(), function, 0);
    }

    /** Returns what a curve or a power is a function of: the logarithm of a power, and a curve's operand. */
    Term argument(Term term) {
        Term a = term.operands.get(0);
        return term.kind == Term.Kind.POWER ? product(term.operands.get(1), curve(Elementary.LOG, a)) : a;
    }

    /** Returns the derivative of a curve or a power by its {@link #argument}. */
    Term slope(Term y) {
        Term a = y.operands.get(0);
        return switch (y.kind == Term.Kind.POWER ? Elementary.EXP : (Elementary) y.detail) {
            case SIN -> curve(Elementary.COS, a);
            case COS -> negative(curve(Elementary.SIN, a));
            case TAN -> plus(one, product(y, y));
            case ATAN -> quotient(one, plus(one, product(a, a)));
            case EXP -> y;
            case LOG -> quotient(one, a);
            case SQRT -> quotient(constant(TWO.reciprocal()), y);
            case TANH -> minus(one, product(y, y));
            case SIGMOID -> product(y, minus(one, y));
        };
    }

    /** Returns the derivatives of some terms along a direction, which has a term for each variable. No call may read a variable that moves. */
    public List<Term> derivatives(List<Term> roots, List<Term> direction) {
        TermFunction function = new TermFunction(direction.size(), roots);
        List<Term> found = new ArrayList<>();
        for (int place = 0; place < function.size(); place++) {
            Term term = function.term(place);
            List<Term> d = function.operandsIn(found, place);
            found.add(term.kind == Term.Kind.VARIABLE ? direction.get(term.number) : derivative(term, d));
        }
        return function.resultsIn(found);
    }

    private Term derivative(Term term, List<Term> d) {
        boolean still = true;
        for (Term change : d) {
            still &= change.isZero();
        }
        if (still) {
            return zero;
        }
        Term a = term.operands.get(0);
        Term b = term.operands.get(d.size() - 1);
        return switch (term.kind) {
            case SUM -> sum(Scalar.ZERO, term.weights, d);
            case PRODUCT -> plus(product(d.get(0), b), product(a, d.get(1)));
            case SQUARE -> times(TWO, product(a, d.get(0)));
            case QUOTIENT -> quotient(minus(d.get(0), product(term, d.get(1))), b);
            case CURVE -> product(slope(term), d.get(0));
            case POWER ->
                product(term, plus(quotient(product(b, d.get(0)), a), product(curve(Elementary.LOG, a), d.get(1))));
            case VARIABLE, CALL -> throw new IllegalArgumentException("a call has no derivative");
        };
    }

    /** Returns the surface on which a term is zero, so that {@code x > 1} and {@code max(0, 2 - 2 x)} meet the same one. */
    public Surface surface(Term term) {
        Surface known = surfaces.get(term);
        if (known == null) {
            Scalar first = term.weights.isEmpty() ? Scalar.ONE : term.weights.get(0);
            Scalar scale = first.exact() == null ? Scalar.ONE : first.reciprocal();
            Surface made = new Surface(times(scale, term), scale.enclosure().lower() < 0);
            known = Objects.requireNonNullElse(surfaces.putIfAbsent(term, made), made);
        }
        return known;
    }

    /** Returns one term as a function of so many variables, which must be the same number each time. */
    public TermFunction function(int variables, Term term) {
        TermFunction known = functions.get(term);
        if (known == null) {
            known = new TermFunction(variables, List.of(term));
            functions.put(term, known);
        }
        return known;
    }
}
