package org.hpz.core.internal.algebra;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.TreeSet;
import org.hpz.core.Hpz;
import org.hpz.core.Leaf;
import org.hpz.core.LeafCount;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.jspecify.annotations.Nullable;

/** Walks the binary assignments of a set depth first, and leaves out each subtree that the solver proves empty. */
public final class Leaves implements Iterator<Leaf> {
    /** A subtree. Once no constraint holds a binary, all its leaves have the same answer. */
    private record Branch(Draft draft, @Nullable Emptiness answer) {}

    private final Iterator<Part> parts;
    private final EmptinessSolver solver;
    private final Budget budget;
    private final Deque<Branch> open = new ArrayDeque<>();
    private @Nullable Leaf next;

    public Leaves(List<Part> parts, EmptinessSolver solver, Budget budget) {
        this.parts = parts.iterator();
        this.solver = solver;
        this.budget = budget;
    }

    @Override
    public boolean hasNext() {
        while (next == null && (!open.isEmpty() || parts.hasNext())) {
            Branch branch = open.isEmpty() ? new Branch(Draft.of(parts.next()), null) : open.pop();
            Draft draft = branch.draft;
            Emptiness answer = branch.answer != null ? branch.answer : check(draft);
            if (answer instanceof Emptiness.Empty) {
                continue;
            }
            Set<Integer> constrained = constrainedBinaries(draft);
            if (draft.binaries.isEmpty()) {
                next = new Leaf(Hpz.of(draft.toPart()), answer instanceof Emptiness.NonEmpty && !draft.doubtful);
            } else if (constrained.isEmpty()) {
                branch(draft, draft.binaries.iterator().next(), answer);
            } else {
                branch(draft, constrained.iterator().next(), null);
            }
        }
        return next != null;
    }

    @Override
    public Leaf next() {
        Leaf leaf = hasNext() ? next : null;
        if (leaf == null) {
            throw new NoSuchElementException();
        }
        next = null;
        return leaf;
    }

    /** Counts the leaves. Groups of constraints that share no factor are counted apart, and free binaries double. */
    public static LeafCount count(List<Part> parts, EmptinessSolver solver, Budget budget) {
        Leaves walk = new Leaves(List.of(), solver, budget);
        BigInteger nonEmpty = BigInteger.ZERO;
        BigInteger possible = BigInteger.ZERO;
        for (Part part : parts) {
            Draft draft = Draft.of(part);
            BigInteger sure = BigInteger.ONE.shiftLeft(
                    draft.binaries.size() - constrainedBinaries(draft).size());
            BigInteger atMost = sure;
            for (Draft group : independentGroups(draft)) {
                LeafCount count =
                        atMost.signum() == 0 ? new LeafCount(BigInteger.ZERO, BigInteger.ZERO) : walk.count(group);
                sure = sure.multiply(count.nonEmpty());
                atMost = atMost.multiply(count.nonEmpty().add(count.undecided()));
            }
            nonEmpty = draft.doubtful ? nonEmpty : nonEmpty.add(sure);
            possible = possible.add(atMost);
        }
        return new LeafCount(nonEmpty, possible.subtract(nonEmpty));
    }

    private LeafCount count(Draft group) {
        BigInteger nonEmpty = BigInteger.ZERO;
        BigInteger undecided = BigInteger.ZERO;
        open.push(new Branch(group, null));
        while (!open.isEmpty()) {
            Draft draft = open.pop().draft;
            Emptiness answer = check(draft);
            if (answer instanceof Emptiness.Empty) {
                continue;
            }
            Set<Integer> constrained = constrainedBinaries(draft);
            BigInteger leaves = BigInteger.ONE.shiftLeft(draft.binaries.size());
            if (constrained.isEmpty() && answer instanceof Emptiness.NonEmpty) {
                nonEmpty = nonEmpty.add(leaves);
            } else if (constrained.isEmpty() || budget.isExpired()) {
                undecided = undecided.add(leaves);
            } else {
                branch(draft, constrained.iterator().next(), null);
            }
        }
        return new LeafCount(nonEmpty, undecided);
    }

    private Emptiness check(Draft draft) {
        return solver.check(Hpz.of(draft.toPart()), budget);
    }

    private void branch(Draft draft, int place, @Nullable Emptiness answer) {
        for (int value = 1; value >= -1; value -= 2) {
            Draft fixed = new FixedFactors(draft).fix(place, value).run();
            if (fixed != null) {
                // A constraint that always holds must not keep its binaries from being counted at once.
                fixed.constraints.removeIf(row -> row.bounds.contains(row.naturalRange()));
                open.push(new Branch(fixed, answer));
            }
        }
    }

    private static Set<Integer> constrainedBinaries(Draft draft) {
        Set<Integer> places = new TreeSet<>();
        for (Monomial monomial : Layout.monomials(draft.constraints)) {
            for (int i = 0; i < monomial.length(); i++) {
                if (draft.isBinary(monomial.place(i))) {
                    places.add(monomial.place(i));
                }
            }
        }
        return places;
    }

    /** Returns the constraints in groups that share no factor, each with its own binaries and the value zero. */
    private static Collection<Draft> independentGroups(Draft draft) {
        int[] parents = new int[draft.factors.size()];
        Arrays.setAll(parents, place -> place);
        for (Row row : draft.constraints) {
            for (Monomial monomial : row.terms.keySet()) {
                for (int i = 0; i < monomial.length(); i++) {
                    parents[root(parents, monomial.place(i))] = group(parents, row);
                }
            }
        }
        Map<Integer, Draft> groups = new LinkedHashMap<>();
        for (Row row : draft.constraints) {
            groups.computeIfAbsent(group(parents, row), key -> draft.withoutRows())
                    .constraints
                    .add(row);
        }
        for (Draft group : groups.values()) {
            group.values.add(new Row());
            group.binaries.retainAll(constrainedBinaries(group));
        }
        return groups.values();
    }

    private static int group(int[] parents, Row row) {
        return row.terms.isEmpty()
                ? -1
                : root(parents, row.terms.keySet().iterator().next().place(0));
    }

    private static int root(int[] parents, int place) {
        int root = place;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }
}
