package org.hpz.reach.internal.enclosure.quotient;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Slice;
import org.jspecify.annotations.Nullable;

/**
 * A quotient whose numerator and divisor are smooth in some slot s, and both vanish to order k where s is zero. By Taylor's
 * theorem each is s^k times a polynomial in s, whose last coefficient is taken somewhere between 0 and s. The powers cancel.
 *
 * @param expansions the two polynomials, and then what must be defined for the theorem to hold, in the variables of a
 *     {@link RootView}
 */
record RemovablePole(int root, List<RootView.Held> held, Slice expansions) {
    /** The highest order of a zero that is looked for, as in (cos(x) - 1 + x^2/2)/x^4. */
    private static final int MAX_ORDER = 4;

    /** The degree of the polynomials, which is the usual order of a leaf. */
    private static final int DEGREE = 4;

    /** The slots of the divisor that are tried as the root, from the top. */
    private static final int MAX_ROOTS = 8;

    /** The factors into which a product of quotients is taken apart. */
    private static final int MAX_FACTORS = 8;

    /** Returns null unless a slot is such a quotient. */
    static @Nullable RemovablePole of(Program program, int slot) {
        List<Integer> above = new ArrayList<>();
        List<Integer> below = new ArrayList<>();
        addFactors(program, slot, above, below, MAX_FACTORS);
        List<Integer> roots = new ArrayList<>(below);
        for (int i = 0; i < Math.min(roots.size(), MAX_ROOTS); i++) {
            int root = roots.get(i);
            Node node = program.node(root);
            for (boolean solved : RootView.canSolve(node) ? new boolean[] {false, true} : new boolean[] {false}) {
                RootView view = new RootView(program, root, solved);
                RemovablePole pole = expand(root, product(view, above), product(view, below), view.held());
                if (pole != null) {
                    return pole;
                }
            }
            if (node.op() != Node.Op.IF && node.op() != Node.Op.CALL && node.kinkSlot() < 0) {
                IntStream.range(0, node.arity())
                        .map(node::operand)
                        .filter(next -> !roots.contains(next))
                        .forEach(roots::add);
            }
        }
        return null;
    }

    /** Only numerators are taken apart. A divisor is not zero where the quotient is defined. */
    private static void addFactors(Program program, int slot, List<Integer> above, List<Integer> below, int room) {
        Node node = program.node(slot);
        if (node.op() == Node.Op.DIVIDE && room > 1) {
            addFactors(program, node.operand(0), above, below, room / 2);
            below.add(node.operand(1));
        } else if (node.op() == Node.Op.MULTIPLY && room > 1) {
            addFactors(program, node.operand(0), above, below, room / 2);
            addFactors(program, node.operand(1), above, below, room / 2);
        } else {
            above.add(slot);
        }
    }

    private static Expr product(RootView view, List<Integer> slots) {
        return slots.stream().map(view::of).reduce(Expr::times).orElseThrow();
    }

    private static @Nullable RemovablePole expand(int root, Expr numerator, Expr divisor, List<RootView.Held> held) {
        int variables = RootView.FIRST_HELD + held.size();
        TaylorSeries atZero = new TaylorSeries(Expr.number(0), variables);
        int order = atZero.zeros(divisor, MAX_ORDER);
        if (order == 0 || atZero.zeros(numerator, order) < order) {
            return null;
        }
        TaylorSeries between = new TaylorSeries(Expr.variable(1, "between"), variables);
        List<Expr> results = new ArrayList<>();
        for (Expr side : List.of(numerator, divisor)) {
            Expr polynomial = between.coefficient(side, order + DEGREE);
            for (int k = order + DEGREE - 1; k >= order; k--) {
                polynomial = polynomial.times(Expr.variable(0, "root")).plus(atZero.coefficient(side, k));
            }
            results.add(polynomial);
        }
        results.addAll(between.conditions());
        ProgramBuilder builder = new ProgramBuilder(variables);
        int[] slots = builder.addAll(results);
        return new RemovablePole(root, List.copyOf(held), builder.build().slice(slots));
    }

    /** Encloses the quotient wherever it is defined, or returns null if it may not be smooth between the root's value and zero. */
    @Nullable
    Polynomial enclose(Arithmetic<Polynomial> arithmetic, List<Polynomial> values) {
        Polynomial row = values.get(root);
        List<Polynomial> arguments =
                new ArrayList<>(List.of(row, Polynomial.constant(row.range().hull(Interval.ZERO))));
        for (RootView.Held value : held) {
            arguments.add(
                    value.constant() == null
                            ? values.get(value.slot())
                            : Polynomial.constant(value.constant().enclosure()));
        }
        if (!arguments.stream().allMatch(argument -> argument.range().isBounded())) {
            return null;
        }
        List<Polynomial> rows = expansions.evaluateSlots(arithmetic, Polynomial.align(arguments));
        for (int slot : expansions.slots()) {
            Node node = expansions.program().node(slot);
            if (node.domainSlot() >= 0
                    && !node.isDefinedOn(
                            rows.get(node.operand(0)).range(),
                            rows.get(node.operand(node.arity() - 1)).range())) {
                return null;
            }
        }
        return arithmetic.divide(rows.get(expansions.output(0)), rows.get(expansions.output(1)));
    }
}
