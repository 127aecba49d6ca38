package org.hpz.reach.internal.enclosure.quotient;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * Reads slots as smooth expressions in one of them, the root, which is variable 0. What is not smooth or lies too deep is held at
 * its value, as a variable of its own. That holds at the root's true value whatever is held; it only cancels less.
 */
final class RootView {
    /** The variables before the held values: the root, and a point between it and zero. */
    static final int FIRST_HELD = 2;

    /** The nodes that are spelt out. A guarded formula has about ten, and a series costs their number. */
    private static final int MAX_NODES = 40;

    private static final int MAX_TERMS = 6;
    private static final int MAX_EXPONENT = 8;
    private static final Expr ROOT = Expr.variable(0, "root");

    /** A slot, or if that is negative a constant that is no fraction. */
    record Held(int slot, @Nullable Scalar constant) {}

    private final Program program;
    private final Map<Integer, Expr> read = new HashMap<>();
    private final List<Held> held = new ArrayList<>();
    private final BitSet moving = new BitSet();
    private int nodes;

    /** Takes whether the root is a sum whose last term moves with it, so that other sums of that term do too. */
    RootView(Program program, int root, boolean solved) {
        this.program = program;
        Node node = program.node(root);
        if (solved) {
            int last = node.arity() - 1;
            Expr term =
                    ROOT.minus(sum(node, last)).dividedBy(number(node.weights().get(last)));
            read.put(node.operand(last), term);
            moving.set(node.operand(last));
        }
        read.put(root, ROOT);
        moving.set(root);
    }

    static boolean canSolve(Node node) {
        if (node.op() != Node.Op.AFFINE || node.arity() == 0 || node.arity() > MAX_TERMS) {
            return false;
        }
        Rational weight = node.weights().get(node.arity() - 1).exact();
        return weight != null && weight.signum() != 0;
    }

    List<Held> held() {
        return held;
    }

    Expr of(int slot) {
        Expr known = read.get(slot);
        if (known == null) {
            known = isSmooth(program.node(slot)) && nodes++ < MAX_NODES ? spelt(slot) : hold(new Held(slot, null));
            read.put(slot, known);
        }
        return known;
    }

    private static boolean isSmooth(Node node) {
        return switch (node.op()) {
            case AFFINE -> node.arity() <= MAX_TERMS;
            case MULTIPLY, DIVIDE -> true;
            case POWER -> node.number() <= MAX_EXPONENT;
            case APPLY -> TaylorSeries.knows(node.function());
            default -> false;
        };
    }

    private Expr spelt(int slot) {
        Node node = program.node(slot);
        List<Expr> in = IntStream.range(0, node.arity())
                .mapToObj(i -> of(node.operand(i)))
                .toList();
        moving.set(slot, IntStream.range(0, node.arity()).map(node::operand).anyMatch(moving::get));
        if (node.domainSlot() >= 0 && !moving.get(slot)) {
            // It may have a pole of its own, which its row has already dealt with.
            return hold(new Held(slot, null));
        }
        return switch (node.op()) {
            case MULTIPLY -> in.get(0).times(in.get(1));
            case DIVIDE -> in.get(0).dividedBy(in.get(1));
            case POWER ->
                Collections.nCopies(node.number(), in.get(0)).stream()
                        .reduce(Expr::times)
                        .orElseThrow();
            case APPLY -> in.get(0).apply(node.function());
            default -> sum(node, node.arity());
        };
    }

    /** Returns the constant and the first terms of a sum. */
    private Expr sum(Node node, int terms) {
        Expr sum = number(node.offset());
        for (int i = 0; i < terms; i++) {
            sum = sum.plus(number(node.weights().get(i)).times(of(node.operand(i))));
        }
        return sum;
    }

    private Expr number(Scalar scalar) {
        Rational exact = scalar.exact();
        return exact == null
                ? hold(new Held(-1, scalar))
                : Expr.number(new BigDecimal(exact.numerator()))
                        .dividedBy(Expr.number(new BigDecimal(exact.denominator())));
    }

    private Expr hold(Held value) {
        if (!held.contains(value)) {
            held.add(value);
        }
        return Expr.variable(FIRST_HELD + held.indexOf(value), "held");
    }
}
