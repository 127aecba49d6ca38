package org.hpz.reach.internal.sets;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.hpz.core.Answer;
import org.hpz.core.Bounds;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Leaf;
import org.hpz.core.LeafCount;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.algebra.Accuracy;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.core.internal.algebra.Overlap;
import org.hpz.core.internal.algebra.Queries;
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
    private static final long CELLS_TO_CONFIRM = 200;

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
        return check(form, true, Long.MAX_VALUE, answer -> answer);
    }

    /** Decides whether the set and the point, given as constant expressions, have nothing in common. It visits at most so many cells of an image. */
    public Emptiness misses(List<Expr> point, long cells) {
        Shapes.requireSame("the point", point.size(), "coordinates", "the set", form.dimension(), "dimensions");
        SetForm.Box box = new SetForm.Box(point, point);
        SetForm both = new SetForm.Combination(SetForm.Operation.INTERSECTION, List.of(form, box));
        return check(both, false, cells, answer -> {
            boolean close = answer instanceof Emptiness.NonEmpty
                    && SetBuilder.build(form).exact().isDisjointFrom(PlainSets.box(box), solver, budget) == Answer.NO;
            return close || answer instanceof Emptiness.Unknown
                    ? answer
                    : new Emptiness.Unknown("the rounding of the image's largest values hides its shape at the point");
        });
    }

    /** The last argument says what becomes of a first answer about a wide image that cells do not settle. */
    private Emptiness check(SetForm asked, boolean withPoint, long cells, UnaryOperator<Emptiness> unconfirmed) {
        List<Hpz> images = new ArrayList<>();
        Built set = SetBuilder.build(asked, images::add);
        Emptiness answer = set.staged().isEmpty()
                ? Queries.check(set.exact(), withPoint, solver, budget)
                : cover(set.alternatives()).check(budget, cells);
        if (answer instanceof Emptiness.Empty
                || images.stream().noneMatch(image -> isWide(image, Overlap.WIDE_SPREAD))) {
            return answer;
        }
        if (budget.isExpired()) {
            return unconfirmed.apply(answer);
        }
        Built byCells = SetBuilder.build(asked, image -> !isWide(image, Overlap.WIDE_SPREAD));
        Emptiness closer = cover(byCells.alternatives()).check(budget, CELLS_TO_CONFIRM);
        return closer instanceof Emptiness.Unknown ? unconfirmed.apply(answer) : closer;
    }

    private static boolean isWide(Hpz image, double spread) {
        return image.parts().stream()
                .flatMap(part -> part.values().stream())
                .anyMatch(value -> Accuracy.isWide(value, spread));
    }

    public Bounds bounds(double tolerance) {
        if (form instanceof SetForm.Hull hull) {
            return new WrittenSet(hull.of(), solver, enclosure, budget).bounds(tolerance);
        }
        List<Hpz> images = new ArrayList<>();
        Built set = SetBuilder.build(form, images::add);
        Bounds bounds = set.staged().isEmpty()
                ? set.exact().bounds(tolerance, solver, budget)
                : bounds(cover(set.alternatives()), tolerance, budget);
        // What a cut leaves of an image may be so small that a witness's miss is more than the tolerance of it.
        double narrowest =
                bounds.outer().stream().mapToDouble(Interval::width).min().orElse(0);
        double wide = Math.max(Overlap.WIDE_SPREAD, tolerance * narrowest / Accuracy.WITNESS_ERROR);
        if (bounds.empty() == Answer.YES
                || budget.isExpired()
                || images.stream().noneMatch(image -> isWide(image, wide))) {
            return bounds;
        }
        Built byCells = SetBuilder.build(form, image -> !isWide(image, wide));
        Bounds closer = bounds(
                cover(byCells.alternatives()),
                tolerance,
                budget.withNodes(Math.min(ImageCell.NODES, budget.maxNodes())));
        return closer.tight() ? closer : bounds;
    }

    private Bounds bounds(ImageCover cover, double tolerance, Budget share) {
        return new BoundingBox(BoundingBox.crude(form.dimension(), cover.toSet().parts()), cover::bound, tolerance)
                .run(share);
    }

    /** Counts the leaves. An image has those of the set that it maps, however many cells enclose it. */
    public LeafCount leaves() {
        Built set = SetBuilder.build(form);
        LeafCount count = set.exact().countLeaves(solver, budget);
        for (StagedSet staged : set.staged()) {
            LeafCount more = leaves(staged);
            count = new LeafCount(
                    count.nonEmpty().add(more.nonEmpty()), count.undecided().add(more.undecided()));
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
        ImageCover cover = cover(set.alternatives());
        boolean fine = cover.refine(tolerance, budget);
        // What is left of an image after an intersection may be far smaller than the image.
        if (!(bounds(cover, tolerance / 4, budget).tight() && fine)) {
            warnings.accept("the image is enclosed, but not shown to be within the tolerance");
        }
        return cover.toSet();
    }

    /** Does the same as {@link #enclose}, but leaves a tuple with the factors and constraints that it was given. */
    public Hpz export(double tolerance, Consumer<String> warnings) {
        return form instanceof SetForm.Tuple tuple ? PlainSets.tuple(tuple) : enclose(tolerance, warnings);
    }

    private ImageCover cover(List<StagedSet> sets) {
        return new ImageCover(form.dimension(), sets, solver, enclosure, budget);
    }
}
