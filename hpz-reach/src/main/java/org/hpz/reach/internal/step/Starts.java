package org.hpz.reach.internal.step;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.reach.internal.enclosure.TaylorEnclosure;
import org.hpz.reach.internal.leaf.Contraction;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.leaf.Origin;
import org.jspecify.annotations.Nullable;

/** One leaf of an initial set, from which the adaptive engine takes pieces at any order. Threads may share it. */
public final class Starts {
    private static final int MAX_LEAVES = 2048;
    private static final int LEAF_NODES = 200;

    /** The largest head on which an initial leaf is held without truncation. */
    private static final int MAX_EXACT_SIZE = 5000;

    /** Up to this dimension a linear leaf with many factors is written in its own coordinates. */
    private static final int MAX_REWRITTEN_DIMENSION = 10;

    private final Part part;
    private final List<Factor> head;
    private final int degree;
    private final Map<Integer, Leaf> byOrder = new ConcurrentHashMap<>();

    private Starts(Part part, List<Factor> head) {
        this.part = part;
        this.head = head;
        this.degree = TaylorEnclosure.affordable(head.size(), Math.min(degreeOf(part), 32), MAX_EXACT_SIZE);
    }

    /** Returns the leaves of a set, whose union covers it. */
    public static List<Starts> of(Hpz set, EmptinessSolver solver, Budget budget) {
        List<Starts> starts = new ArrayList<>();
        for (Part leaf : leavesOf(set, MAX_LEAVES, solver, budget)) {
            List<Factor> used = usedFactors(leaf);
            int dimension = leaf.values().size();
            if (used.size() > dimension + 2 && dimension <= MAX_REWRITTEN_DIMENSION && isLinear(leaf)) {
                starts.add(inOwnCoordinates(leaf, ConvexCover.boxOf(Hpz.of(leaf), solver, budget)));
            } else {
                starts.add(new Starts(leaf, used));
            }
        }
        return starts;
    }

    /** Returns the leaves of a set, or its parts where it has too many. Their binary factors then count as continuous. */
    static List<Part> leavesOf(Hpz set, int limit, EmptinessSolver solver, Budget budget) {
        boolean binary = false;
        for (Part part : set.parts()) {
            for (Polynomial row : part.rows()) {
                for (int place = 0; place < row.basis().factorCount(); place++) {
                    binary |= row.basis().factor(place).isBinary();
                }
            }
        }
        if (!binary) {
            return set.parts();
        }
        List<Part> leaves = set.leaves(solver, budget.withNodes(LEAF_NODES))
                .limit(limit + 1L)
                .flatMap(leaf -> leaf.set().parts().stream())
                .toList();
        return leaves.size() > limit ? set.parts() : leaves;
    }

    /** Makes the coordinates the head, and ties them to the leaf's factors, which stay independent generators. */
    private static Starts inOwnCoordinates(Part leaf, List<Interval> box) {
        Part boxed = Hpz.box(box).parts().get(0);
        List<Constraint> constraints = new ArrayList<>(leaf.constraints());
        for (int i = 0; i < box.size(); i++) {
            constraints.add(
                    Constraint.zero(boxed.values().get(i).minus(leaf.values().get(i))));
        }
        return new Starts(new Part(boxed.values(), constraints), usedFactors(boxed));
    }

    static boolean isLinear(Part part) {
        return degreeOf(part) <= 1;
    }

    private static int degreeOf(Part part) {
        int degree = 1;
        for (Polynomial row : part.rows()) {
            for (int term = 1; term < row.basis().headSize(); term++) {
                degree = Math.max(
                        degree,
                        row.coefficient(term) == 0
                                ? 0
                                : row.basis().monomial(term).degree());
            }
        }
        return degree;
    }

    private static List<Factor> usedFactors(Part part) {
        List<Polynomial> rows = Polynomial.align(part.rows());
        Basis basis = rows.get(0).basis();
        boolean[] used = new boolean[basis.factorCount()];
        for (Polynomial row : rows) {
            for (int term = 1; term < basis.size(); term++) {
                Monomial monomial = row.coefficient(term) == 0 ? Monomial.ONE : basis.monomial(term);
                for (int i = 0; i < monomial.length(); i++) {
                    used[monomial.place(i)] = true;
                }
            }
        }
        List<Factor> factors = new ArrayList<>();
        for (int place = 0; place < used.length; place++) {
            if (used[place]) {
                factors.add(basis.factor(place));
            }
        }
        return factors;
    }

    /** Returns the number of factors that a piece is a box of. */
    public int factors() {
        return head.size();
    }

    /** Returns the lowest order that holds the leaf without loss, as far as that is affordable. */
    public int degree() {
        return degree;
    }

    /** Returns the box of the piece that is the whole leaf. */
    public List<Interval> whole() {
        return Collections.nCopies(head.size(), Interval.UNIT);
    }

    /** Returns the leaf of a piece at an order, or null if it is proved empty. */
    public @Nullable Leaf leaf(List<Interval> box, int order) {
        // A head of order 1 in no factors would be taken for that of a plain zonotope.
        int wanted = head.isEmpty() ? Math.max(2, order) : order;
        Leaf exact = byOrder.computeIfAbsent(Math.max(wanted, degree), this::wholeAt);
        Leaf piece = Contraction.restricted(new Leaf(exact.part(), exact.basis(), exact.origin()), box);
        piece = piece.constraints().isEmpty() ? piece : Contraction.of(Contraction.withoutIdle(piece));
        return piece == null || wanted >= degree
                ? piece
                : Leaf.on(Basis.complete(head, wanted), piece.part(), piece.origin());
    }

    private Leaf wholeAt(int order) {
        Leaf leaf = Leaf.on(Basis.complete(head, order), part, Origin.UNKNOWN);
        return new Leaf(leaf.part(), leaf.basis(), Origin.at(leaf.values(), head.size()));
    }
}
