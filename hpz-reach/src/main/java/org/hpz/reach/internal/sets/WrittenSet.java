package org.hpz.reach.internal.sets;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.hpz.core.Bounds;
import org.hpz.core.Hpz;
import org.hpz.core.Leaf;
import org.hpz.core.LeafCount;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.core.internal.algebra.Shapes;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Enclosure;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.sets.SetBuilder.Built;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions about a set as it was written. Unlike those about an HPZ that encloses it, they are about the real
 * image of a nonpolynomial map: its enclosure is refined as far as each question needs.
 */
public final class WrittenSet {
    private final SetForm form;
    private final EmptinessSolver solver;
    private final @Nullable Enclosure enclosure;
    private final Budget budget;

    /** Takes null for the default enclosure. */
    public WrittenSet(SetForm form, EmptinessSolver solver, @Nullable Enclosure enclosure, Budget budget) {
        this.form = form;
        this.solver = solver;
        this.enclosure = enclosure;
        this.budget = budget;
    }

    public Emptiness emptiness() {
        return check(SetBuilder.build(form));
    }

    /** Decides whether the set and the point, given as constant expressions, have nothing in common. */
    public Emptiness misses(List<Expr> point) {
        Shapes.requireSame("the point", point.size(), "coordinates", "the set", form.dimension(), "dimensions");
        Built single = SetBuilder.build(new SetForm.Box(point, point));
        return check(SetBuilder.combine(SetForm.Operation.INTERSECTION, List.of(SetBuilder.build(form), single)));
    }

    private Emptiness check(Built set) {
        return set.staged().isEmpty()
                ? solver.check(set.exact(), budget)
                : cover(set.alternatives()).check(budget);
    }

    public Bounds bounds(double tolerance) {
        Built set = SetBuilder.build(form);
        return set.staged().isEmpty()
                ? set.exact().bounds(tolerance, solver, budget)
                : bounds(cover(set.alternatives()), tolerance);
    }

    private Bounds bounds(Cover cover, double tolerance) {
        return new BoundingBox(BoundingBox.crude(form.dimension(), cover.toSet().parts()), cover::bound, tolerance)
                .run(budget);
    }

    /** Counts the leaves. An image has those of the set that it maps, however many cells enclose it. */
    public LeafCount leaves() {
        Built set = SetBuilder.build(form);
        LeafCount count = set.exact().countLeaves(solver, budget);
        for (StagedSet staged : set.staged()) {
            count = count.plus(leaves(staged));
        }
        return count;
    }

    private LeafCount leaves(StagedSet set) {
        LeafCount ofBase = set.base().countLeaves(solver, budget);
        if (!set.stage().rejects()) {
            // Only so that a map that is not defined is refused here as by the other questions.
            cover(List.of(set));
            return ofBase;
        }
        BigInteger nonEmpty = BigInteger.ZERO;
        BigInteger undecided = BigInteger.ZERO;
        BigInteger unseen = ofBase.nonEmpty().add(ofBase.undecided());
        Iterator<Leaf> leaves = set.base().leaves(solver, budget).iterator();
        while (!budget.isExpired() && leaves.hasNext()) {
            Emptiness answer = cover(List.of(new StagedSet(leaves.next().set(), set.stage(), set.curved())))
                    .check(budget);
            unseen = unseen.subtract(BigInteger.ONE).max(BigInteger.ZERO);
            nonEmpty = answer instanceof Emptiness.NonEmpty ? nonEmpty.add(BigInteger.ONE) : nonEmpty;
            undecided = answer instanceof Emptiness.Unknown ? undecided.add(BigInteger.ONE) : undecided;
        }
        return new LeafCount(nonEmpty, budget.isExpired() ? undecided.add(unseen) : undecided);
    }

    /** Returns an HPZ that holds the set. Both its slack and its bounding box are within the tolerance, or it warns. */
    public Hpz enclose(double tolerance, Consumer<String> warnings) {
        Built set = SetBuilder.build(form);
        if (set.staged().isEmpty()) {
            return set.exact();
        }
        Cover cover = cover(set.alternatives());
        boolean fine = cover.refine(tolerance, budget);
        // What is left of an image after an intersection may be far smaller than the image.
        if (!(bounds(cover, tolerance / 4).tight() && fine)) {
            warnings.accept("the image is enclosed, but not shown to be within the tolerance");
        }
        return cover.toSet();
    }

    /** Does the same as {@link #enclose}, but leaves a tuple with the factors and constraints that it was given. */
    public Hpz export(double tolerance, Consumer<String> warnings) {
        return form instanceof SetForm.Tuple tuple ? PlainSets.tuple(tuple) : enclose(tolerance, warnings);
    }

    private Cover cover(List<StagedSet> sets) {
        return new Cover(form.dimension(), sets, solver, enclosure, budget);
    }
}
