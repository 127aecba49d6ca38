package org.hpz.core.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hpz.core.Constraint;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.spi.Budget;
import org.jspecify.annotations.Nullable;

/** Minimizes a row over one part, with one {@link Tree} for each of its independent problems. */
final class PartSearch implements Comparable<PartSearch> {
    private final Part part;
    private final int index;
    private final Polynomial objective;
    private final Backend backend;
    private final Budget budget;
    private final OpenBoxes.Room room;
    private final List<Constraint> constraints;
    private final List<Tree> trees = new ArrayList<>();
    private @Nullable Decomposition decomposition;

    private double bound;
    private @Nullable Candidate best;
    private double bestValue = Double.POSITIVE_INFINITY;

    /** The trees' incumbents added up, when they were last joined. */
    private double joinedValue = Double.POSITIVE_INFINITY;

    private long steps;

    PartSearch(Part part, int index, Polynomial objective, Backend backend, Budget budget, OpenBoxes.Room room) {
        this.part = part;
        this.index = index;
        this.objective = objective;
        this.backend = backend;
        this.budget = budget;
        this.room = room;
        this.constraints = new ArrayList<>(part.constraints());
        this.bound = Screen.isPlainlyEmpty(part)
                ? Double.POSITIVE_INFINITY
                : objective.range().lower();
    }

    /** Returns a proved lower bound: infinity if the part is empty. */
    double bound() {
        return bound;
    }

    @Nullable
    Candidate best() {
        return best;
    }

    /** Returns the objective at the best witness, at the low end of its error radius; or infinity. */
    double bestValue() {
        return bestValue;
    }

    boolean isOpen() {
        return bound < bestValue && (decomposition == null || nextTree() != null);
    }

    /** Visits one box. The first step visits the root of every tree. */
    void step() {
        steps++;
        if (decomposition == null) {
            start();
        } else {
            Tree tree = nextTree();
            if (tree != null) {
                tree.step();
            }
        }
        update();
    }

    /** Settles for witnesses that were waiting for a proof. The bound stays, and with it the place in a queue. */
    void finish() {
        double proved = bound;
        for (Tree tree : trees) {
            tree.incumbent.stopWaiting();
        }
        update();
        bound = proved;
    }

    private void start() {
        decomposition = new Decomposition(constraints, objective, true);
        if (decomposition.isContradictory()) {
            bound = Double.POSITIVE_INFINITY;
            return;
        }
        for (Problem problem : decomposition.problems()) {
            Tree tree = new Tree(problem, backend, budget, room);
            trees.add(tree);
            if (!budget.isExpired()) {
                tree.step();
            }
        }
    }

    /** Returns the tree with the widest gap. Those without a witness take turns, since any of them may be empty. */
    private @Nullable Tree nextTree() {
        Tree next = null;
        for (Tree tree : trees) {
            if (tree.isOpen()
                    && (next == null
                            || tree.openGap() > next.openGap()
                            || (tree.openGap() == next.openGap() && tree.visited() < next.visited()))) {
                next = tree;
            }
        }
        return next;
    }

    private void update() {
        if (decomposition == null || bound == Double.POSITIVE_INFINITY) {
            return;
        }
        double least = decomposition.offset();
        double attained = 0;
        List<double[]> points = new ArrayList<>(trees.size());
        for (Tree tree : trees) {
            if (tree.bound() == Double.POSITIVE_INFINITY) {
                bound = Double.POSITIVE_INFINITY;
                return;
            }
            least = Rounding.addDown(least, tree.bound());
            attained += tree.incumbent.value();
            double[] point = tree.incumbent.point();
            if (point != null) {
                points.add(point);
            }
        }
        bound = Math.max(bound, least);
        if (attained < joinedValue) {
            joinedValue = attained;
            consider(
                    new Candidate(part, index, decomposition.join(points, Map.of())),
                    attained + decomposition.offset());
        }
    }

    /**
     * The ranges of the coordinates nearly always follow from the polynomials, and as constraints they would tie all the
     * problems together. So one becomes a constraint only once a candidate has missed it.
     */
    private void consider(Candidate candidate, double value) {
        List<Polynomial> unmet = candidate.unmetRanges();
        if (unmet.isEmpty() && candidate.meetsConstraints(false) && value < bestValue) {
            best = candidate;
            bestValue = Math.max(value, objective.range().lower());
        }
        for (Polynomial row : unmet) {
            if (!holds(row)) {
                constraints.add(new Constraint(row, row.range()));
                decomposition = null;
                trees.clear();
                joinedValue = Double.POSITIVE_INFINITY;
            }
        }
    }

    private boolean holds(Polynomial row) {
        for (Constraint constraint : constraints) {
            if (constraint.row().equals(row)) {
                return true;
            }
        }
        return false;
    }

    /** The least bound goes first, and equal ones take turns. */
    @Override
    public int compareTo(PartSearch other) {
        if (bound != other.bound) {
            return bound < other.bound ? -1 : 1;
        }
        return steps != other.steps ? Long.compare(steps, other.steps) : Integer.compare(index, other.index);
    }
}
