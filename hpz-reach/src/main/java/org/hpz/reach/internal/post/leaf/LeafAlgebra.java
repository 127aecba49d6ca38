package org.hpz.reach.internal.post.leaf;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.support.Ranges;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.PreparedPart;
import org.hpz.core.spi.ReductionContext;
import org.hpz.core.spi.SupportBound;
import org.hpz.reach.internal.trajectory.Hint;
import org.hpz.reach.internal.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The operations on leaves, each of which a plug-in carries out. By itself it knows only a row's own interval. Threads may
 * share an instance.
 *
 * <p>Those that can take long throw {@link Overtime.Expired} once the budget has expired.
 */
public final class LeafAlgebra {
    /** A Taylor leaf is split where a bound is too weak, which gains more than a search. A general one has only the search. */
    private static final int TAYLOR_NODES = 1;

    private static final int CHECK_NODES = 200;
    private static final int BOUND_NODES = 2000;

    /** A Taylor leaf is reduced to this share of its limit, so that this is not needed at every step. */
    private static final double REDUCED_SHARE = 0.75;

    /** A Taylor leaf keeps its newest constraints: this many, or one for every two generators. */
    private static final int LEAST_CONSTRAINTS = 16;

    /**
     * An error wraps at each step until it becomes a generator, which is worth it from this share of the spread on. A
     * general leaf has no later refinement to make up for it.
     */
    private static final ErrorShare TAYLOR_ERROR = new ErrorShare(1e-6);

    private static final ErrorShare GENERAL_ERROR = new ErrorShare(1e-8);

    private record ErrorShare(double share) implements ToDoubleFunction<Polynomial> {
        @Override
        public double applyAsDouble(Polynomial row) {
            return share * row.spread();
        }
    }

    private final Plugins plugins;
    private final Budget quick;
    private final Budget checking;
    private final Budget bounding;

    public LeafAlgebra(Plugins plugins, Budget budget) {
        this.plugins = plugins;
        this.quick = budget.withNodes(TAYLOR_NODES);
        this.checking = budget.withNodes(CHECK_NODES);
        this.bounding = budget.withNodes(BOUND_NODES);
    }

    /** Returns the solver, for questions about a model's own sets. */
    public EmptinessSolver solver() {
        return plugins.solver();
    }

    /** Returns the budget of a question that is to be answered at once. */
    public Budget budget() {
        return quick;
    }

    /** Returns the leaf as the solver has prepared it. */
    public PreparedPart prepared(ReachLeaf leaf) {
        return leaf.prepared(plugins.solver());
    }

    /** Encloses a function of the leaf's values. */
    public List<Polynomial> enclose(ReachLeaf leaf, VectorFunction function) {
        Overtime.check(quick);
        return plugins.enclosure().enclose(leaf.values(), function);
    }

    /** Encloses a row over the leaf, with as much effort as telling its sign is worth. */
    public Interval signs(ReachLeaf leaf, Polynomial row) {
        return Ranges.forSigns(prepared(leaf), leaf.adopt(row), leaf.isTaylor() ? quick : checking);
    }

    /** Encloses a row over the leaf, to about a precision. The result is empty if the leaf is shown to be. */
    public Interval range(ReachLeaf leaf, Polynomial row, double precision) {
        return row.spread() == 0
                ? row.range()
                : Ranges.of(prepared(leaf), leaf.adopt(row), precision, leaf.isTaylor() ? quick : bounding);
    }

    /** Bounds a row from above, until it meets the goal or is within the precision of its maximum. */
    public SupportBound maximize(ReachLeaf leaf, Polynomial row, double goal, double precision) {
        return prepared(leaf).maximize(leaf.adopt(row), goal, precision, leaf.isTaylor() ? quick : bounding);
    }

    /** Returns the part of the leaf that meets a constraint, or null if it is proved empty. */
    public @Nullable ReachLeaf cut(ReachLeaf leaf, Constraint constraint) {
        if (constraint.row().spread() == 0) {
            return leaf;
        }
        List<Constraint> constraints = new ArrayList<>(leaf.constraints());
        constraints.add(constraint);
        return contract(leaf.with(new Part(leaf.values(), constraints)));
    }

    /** Returns the same points, for a Taylor leaf on the smallest box that is easily found, or null if there are none. */
    public @Nullable ReachLeaf contract(ReachLeaf given) {
        ReachLeaf leaf = given.isTaylor() && !given.constraints().isEmpty() ? Contraction.of(given, this) : given;
        if (leaf == null || leaf.constraints().isEmpty()) {
            return leaf;
        }
        return prepared(leaf).check(leaf.isTaylor() ? quick : checking) instanceof Emptiness.Empty ? null : leaf;
    }

    /**
     * Returns leaves that cover the given ones, with their errors as generators.
     *
     * @param size the most independent generators of a Taylor leaf, or the most terms of a general one
     */
    public List<ReachLeaf> reduce(List<ReachLeaf> leaves, int size) {
        List<ReachLeaf> reduced = new ArrayList<>(leaves.size());
        for (ReachLeaf leaf : leaves) {
            reduce(leaf, size, reduced);
        }
        return reduced;
    }

    private void reduce(ReachLeaf given, int size, List<ReachLeaf> reduced) {
        ReachLeaf leaf = given;
        int terms = size;
        if (leaf.isTaylor()) {
            leaf = withNewestConstraints(leaf, Math.max(LEAST_CONSTRAINTS, size / 2));
            int rows = leaf.values().size();
            boolean full = leaf.basis().generatorCount() + rows > size;
            terms = leaf.basis().headSize() - 1 + (full ? Math.max(rows, (int) (REDUCED_SHARE * size)) : size);
        }

        for (Part part : plugins.reduction().reduce(Hpz.of(leaf.part()), terms).parts()) {
            ReachLeaf next = leaf;
            if (!isSame(part, leaf.part())) {
                next = leaf.on(leaf.basis().head(), part);
                next = next.with(TaylorModels.withoutIdle(next.part()));
            }
            reduced.add(withErrorsAsGenerators(next));
        }
    }

    @SuppressWarnings("ReferenceEquality") // A reduction hands back the very part that it has left alone.
    private static boolean isSame(Part a, Part b) {
        return a == b;
    }

    private static ReachLeaf withNewestConstraints(ReachLeaf leaf, int most) {
        List<Constraint> all = leaf.constraints();
        return all.size() <= most
                ? leaf
                : leaf.with(new Part(leaf.values(), all.subList(all.size() - most, all.size())));
    }

    private static ReachLeaf withErrorsAsGenerators(ReachLeaf leaf) {
        List<Polynomial> values =
                Polynomial.errorsAsGenerators(leaf.values(), leaf.isTaylor() ? TAYLOR_ERROR : GENERAL_ERROR);
        Basis basis = values.get(0).basis();
        return basis == leaf.basis() ? leaf : leaf.on(basis, new Part(values, leaf.constraints()));
    }

    /** Shows the reduction the union of some leaves, and takes its answer if that has fewer parts. */
    public List<ReachLeaf> reduceUnion(List<ReachLeaf> leaves, int terms) {
        Hpz reduced = leaves.size() > 1 ? plugins.reduction().reduce(union(leaves), terms) : null;
        return reduced != null && reduced.parts().size() < leaves.size() ? leavesOf(reduced, leaves) : leaves;
    }

    /** Returns leaves that cover the given ones, and are at most so many if the reduction does as it is asked. */
    public List<ReachLeaf> merge(List<ReachLeaf> leaves, int count) {
        if (leaves.size() <= count) {
            return leaves;
        }
        Hpz merged = plugins.reduction().merge(union(leaves), count, ReductionContext.of(plugins.solver(), quick));
        Overtime.check(quick);
        return leavesOf(merged, leaves);
    }

    /** Returns the cells of a grid that cover some leaves. */
    public List<ReachLeaf> grid(List<ReachLeaf> leaves, int resolution, Workers workers) {
        if (leaves.isEmpty()) {
            return leaves;
        }
        Hpz cells = plugins.reduction().grid(union(leaves), resolution, new Shared(plugins.solver(), quick, workers));
        Overtime.check(quick);
        return cells.parts().stream().map(part -> ReachLeaf.afresh(part, 1)).toList();
    }

    private record Shared(EmptinessSolver solver, Budget budget, Workers workers) implements ReductionContext {
        @Override
        public <T> List<T> run(List<? extends Supplier<T>> tasks) {
            return workers.run(tasks);
        }
    }

    private static Hpz union(List<ReachLeaf> leaves) {
        return Hpz.of(
                leaves.get(0).values().size(),
                leaves.stream().map(ReachLeaf::part).toList());
    }

    /** A part that the reduction has kept is still its leaf, and any other starts afresh. */
    private static List<ReachLeaf> leavesOf(Hpz set, List<ReachLeaf> before) {
        IdentityHashMap<Part, ReachLeaf> known = new IdentityHashMap<>();
        before.forEach(leaf -> known.put(leaf.part(), leaf));
        ReachLeaf like = before.get(0);
        List<ReachLeaf> leaves = new ArrayList<>();
        for (Part part : set.parts()) {
            ReachLeaf leaf = known.get(part);
            if (leaf == null) {
                leaf = like.isTaylor()
                        ? ReachLeaf.afresh(part, like.basis().order())
                        : ReachLeaf.general(part, Origin.UNKNOWN);
            }
            // A part that is kept may now stand for the points of others too.
            leaves.add(leaf.remark() == null ? leaf : leaf.withRemark(null));
        }
        return leaves;
    }

    /** Guesses at a trajectory that reaches what {@link #maximize} found, unless the leaf's origin is lost. */
    public @Nullable Hint toward(ReachLeaf leaf, Polynomial row, SupportBound found) {
        if (!leaf.origin().isKnown()) {
            return null;
        }
        return leaf.isTaylor()
                ? Hints.toward(leaf, leaf.adopt(row), found.place())
                : leaf.origin().hint(new double[0], found.place());
    }

    /** Guesses at a trajectory that ends in the leaf, unless its origin is lost or no point of it is found. */
    public @Nullable Hint inside(ReachLeaf leaf) {
        if (!leaf.origin().isKnown()) {
            return null;
        }
        return leaf.isTaylor() ? Hints.inside(leaf) : Hints.atWitness(leaf, plugins.solver(), checking);
    }
}
