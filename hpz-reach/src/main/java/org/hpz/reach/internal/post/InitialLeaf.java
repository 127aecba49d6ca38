package org.hpz.reach.internal.post;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.Origin;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/** One leaf of an initial set, from which Taylor leaves are taken at any order. Threads may share it. */
public final class InitialLeaf {
    /** Each leaf is followed on its own, so beyond this many the binary factors are relaxed instead. */
    private static final int MAX_LEAVES = 2048;
    /** The search that may drop an empty leaf. One that stays only costs time. */
    private static final int LEAF_NODES = 200;

    /** The largest head on which an initial leaf is held without truncation. */
    private static final int MAX_EXACT_SIZE = 5000;

    /** Up to this dimension a linear leaf with many factors is written in its own coordinates. */
    private static final int MAX_REWRITTEN_DIMENSION = 10;

    private final Part part;
    private final List<Factor> head;
    private final int degree;
    private final Map<Integer, ReachLeaf> byOrder = new ConcurrentHashMap<>();

    private InitialLeaf(Part part, List<Factor> head) {
        this.part = part;
        this.head = head;
        this.degree = TaylorModels.affordable(head.size(), Math.min(degreeOf(part), 32), MAX_EXACT_SIZE);
    }

    /** Returns the leaves of a set, whose union covers it. */
    public static List<InitialLeaf> of(Hpz set, EmptinessSolver solver, Budget budget) {
        List<InitialLeaf> starts = new ArrayList<>();
        for (Part leaf : leavesOf(set, MAX_LEAVES, solver, budget)) {
            List<Factor> used = Parts.usedFactors(leaf.rows());
            int dimension = leaf.values().size();
            if (used.size() > dimension + 2 && dimension <= MAX_REWRITTEN_DIMENSION && isLinear(leaf)) {
                starts.add(inOwnCoordinates(leaf, ConvexCover.boxOf(Hpz.of(leaf), solver, budget)));
            } else {
                starts.add(new InitialLeaf(leaf, used));
            }
        }
        return starts;
    }

    /** Returns the leaves of a set, or where it has too many, its parts with all binary factors made continuous. */
    static List<Part> leavesOf(Hpz set, int limit, EmptinessSolver solver, Budget budget) {
        if (set.parts().stream()
                .noneMatch(part -> Parts.factors(part.rows()).stream().anyMatch(Factor::isBinary))) {
            return set.parts();
        }
        List<Part> leaves = set.leaves(solver, budget.withNodes(LEAF_NODES))
                .limit(limit + 1L)
                .flatMap(leaf -> leaf.set().parts().stream())
                .toList();
        return (leaves.size() > limit ? set.parts() : leaves)
                .stream().map(TaylorModels::withoutBinaries).toList();
    }

    /** Makes the coordinates the head, and ties them to the leaf's factors, which stay independent generators. */
    private static InitialLeaf inOwnCoordinates(Part leaf, List<Interval> box) {
        Part boxed = Hpz.box(box).parts().get(0);
        List<Constraint> constraints = new ArrayList<>(leaf.constraints());
        for (int i = 0; i < box.size(); i++) {
            constraints.add(
                    Constraint.zero(boxed.values().get(i).minus(leaf.values().get(i))));
        }
        return new InitialLeaf(new Part(boxed.values(), constraints), Parts.usedFactors(boxed.rows()));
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
    public @Nullable ReachLeaf leaf(List<Interval> box, int order, LeafAlgebra algebra) {
        ReachLeaf exact = byOrder.computeIfAbsent(Math.max(order, degree), this::wholeAt);
        ReachLeaf piece = algebra.contract(exact.restrictedTo(box));
        return piece == null || order >= degree
                ? piece
                : ReachLeaf.taylor(TaylorModels.head(head, order), piece.part(), piece.origin());
    }

    private ReachLeaf wholeAt(int order) {
        ReachLeaf leaf = ReachLeaf.taylor(TaylorModels.head(head, order), part, Origin.UNKNOWN);
        return leaf.withOrigin(Origin.at(leaf.values(), head.size()));
    }
}
