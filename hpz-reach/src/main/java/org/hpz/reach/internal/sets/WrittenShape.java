package org.hpz.reach.internal.sets;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hpz.core.Answer;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.core.internal.algebra.ConvexHull;
import org.hpz.core.internal.algebra.Ellipsoids;
import org.hpz.core.internal.algebra.Queries;
import org.hpz.core.internal.algebra.Shapes;
import org.hpz.core.internal.geometry.Corners;
import org.hpz.core.internal.geometry.Distances;
import org.hpz.core.internal.geometry.HullDistance;
import org.hpz.core.internal.geometry.KeptSet;
import org.hpz.core.internal.geometry.Measures;
import org.hpz.core.internal.geometry.Patchwork;
import org.hpz.core.internal.geometry.Recipe;
import org.hpz.core.internal.geometry.Subsets;
import org.hpz.core.internal.geometry.UniformSampler;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.polyhedra.Fractions;
import org.hpz.core.internal.polyhedra.PolyhedralSet;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.Witness;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.sets.SetBuilder.Built;
import org.jspecify.annotations.Nullable;

/** The questions about the shape of a set as it was written: how far it goes, how near it comes, how large it is. */
public final class WrittenShape implements Subsets.Operand {
    /** The tolerance of the enclosure from which containment is proved. */
    private static final double ENCLOSURE = 1e-3;

    /** The nodes and the other points with which a point of the boundary is drawn in, and the shares of the way that are tried. */
    private static final long BRIEF = 100;

    private static final int TARGETS = 6;
    private static final double[] INWARD = {1e-13, 1e-11, 1e-9, 1e-7};

    private static final int MOST_ROUNDS = 24;

    /** A value below this share of the set's size counts as that large, since no witness is sharper. */
    private static final double LEAST_SHARE = 1e-9;

    /**
     * A greatest or least value.
     *
     * @param value holds it, and is empty if the set is
     * @param point attains the inner end of that interval, if one was found
     */
    public record Optimum(Interval value, Optional<List<Double>> point, boolean isTight) {}

    private final SetForm form;
    private final EmptinessSolver solver;
    private final @Nullable Enclosure enclosure;
    private final Budget budget;
    private final Built built;

    /** Takes null for the default enclosure. */
    public WrittenShape(SetForm form, EmptinessSolver solver, @Nullable Enclosure enclosure, Budget budget) {
        this.form = form;
        this.solver = solver;
        this.enclosure = enclosure;
        this.budget = budget;
        this.built = SetBuilder.build(form);
    }

    /** Returns the greatest value of direction . x, to a share of its size. */
    public Optimum support(List<Expr> direction, double tolerance) {
        if (form instanceof SetForm.Hull hull) {
            return shapeOf(hull.of()).support(direction, tolerance);
        }
        Optimum found = roughSupport(direction, tolerance);
        Optional<List<Double>> point = found.point.map(this::drawnIn);
        if (point.isEmpty() || point.equals(found.point)) {
            return found;
        }
        double attained = valueAt(WrittenNumbers.vector(direction), point.get());
        return new Optimum(
                found.value.isPoint() ? found.value : found.value.hull(Interval.point(attained)), point, found.isTight);
    }

    /** Rounding can leave a point of the boundary provably outside. It is then moved a little towards some other point. */
    private List<Double> drawnIn(List<Double> point) {
        Budget brief = budget.withNodes(BRIEF);
        if (contains(point, brief) != Answer.NO) {
            return point;
        }
        List<List<Double>> targets = new ArrayList<>(points(TARGETS, brief));
        if (!targets.isEmpty()) {
            targets.add(
                    0,
                    IntStream.range(0, point.size())
                            .mapToObj(i -> targets.stream()
                                    .mapToDouble(x -> x.get(i))
                                    .average()
                                    .orElseThrow())
                            .toList());
        }
        for (double share : INWARD) {
            for (List<Double> target : targets) {
                List<Double> moved = IntStream.range(0, point.size())
                        .mapToObj(i -> point.get(i) + share * (target.get(i) - point.get(i)))
                        .toList();
                if (budget.isExpired() || contains(moved, brief) != Answer.NO) {
                    return budget.isExpired() ? point : moved;
                }
            }
        }
        return point;
    }

    /** Does what {@link #support} does, but leaves the point where it was found. */
    public Optimum roughSupport(List<Expr> direction, double tolerance) {
        Shapes.requireSame("the direction", direction.size(), "entries", "the set", form.dimension(), "dimensions");
        Interval[] weights = WrittenNumbers.vector(direction);
        DoubleFunction<Extremum> greatest = greatest(direction);
        double floor = LEAST_SHARE * size(weights);
        double upper = Double.POSITIVE_INFINITY;
        double lower = Double.NEGATIVE_INFINITY;
        Optional<List<Double>> best = Optional.empty();
        double difference = Double.MAX_VALUE;
        for (int round = 0; round < MOST_ROUNDS && (round == 0 || !budget.isExpired()); round++) {
            Extremum found = greatest.apply(difference);
            upper = Math.min(upper, found.bound());
            Optional<List<Double>> point = found.witness().map(at -> at.point().subList(0, weights.length));
            if (point.isPresent() && valueAt(weights, point.get()) > lower) {
                best = point;
                lower = valueAt(weights, point.get());
            }
            if (best.isEmpty() || isTight(lower, upper, tolerance) || upper - lower <= floor) {
                break;
            }
            double least = lower <= 0 && upper >= 0
                    ? (upper - lower) / 64
                    : Math.min(Math.abs(lower), Math.abs(upper)) * tolerance / (1 + tolerance);
            difference = Math.min(difference / 2, Math.max(least, (upper - lower) * tolerance / 8));
        }
        if (upper == Double.NEGATIVE_INFINITY) {
            return new Optimum(Interval.EMPTY, Optional.empty(), true);
        }
        Optimum found = new Optimum(
                Interval.of(Math.min(lower, upper), upper),
                best,
                isTight(lower, upper, tolerance) || upper - lower <= floor);
        return isTight(lower, upper, tolerance)
                ? found
                : exactSupport(WrittenPolyhedra.scalars(direction)).orElse(found);
    }

    /** Returns what bounds direction . x to a difference. */
    private DoubleFunction<Extremum> greatest(List<Expr> direction) {
        Interval[] weights = WrittenNumbers.vector(direction);
        return built.staged().isEmpty()
                ? difference -> Queries.support(built.exact(), weights, difference, solver, budget)
                : lastOf(
                        x -> IntStream.range(0, x.size())
                                .mapToObj(i -> direction.get(i).times(x.get(i)))
                                .reduce(Expr::plus)
                                .orElseThrow(),
                        true);
    }

    private WrittenShape shapeOf(SetForm other) {
        return new WrittenShape(other, solver, enclosure, budget);
    }

    /** Only fractions can show that a value is exactly zero. */
    private Optional<Optimum> exactSupport(List<Scalar> direction) {
        if (direction.stream().anyMatch(entry -> entry.exact() == null) || budget.isExpired()) {
            return Optional.empty();
        }
        List<Rational> weights = direction.stream()
                .map(entry -> Objects.requireNonNull(entry.exact()))
                .toList();
        return Overtime.attempt(
                budget,
                () -> polyhedra()
                        .filter(PolyhedralSet::isExact)
                        .flatMap(set -> PolyhedralSet.unlessTooLarge(() ->
                                set.innerVertices().stream().max(Comparator.comparing(x -> Fractions.dot(weights, x)))))
                        .map(x -> new Optimum(
                                Fractions.dot(weights, x).enclosure(), Optional.of(Fractions.rounded(x)), true)),
                Optional.empty());
    }

    private static boolean isTight(double lower, double upper, double tolerance) {
        return upper - lower <= tolerance * Math.min(Math.abs(lower), Math.abs(upper)) && Double.isFinite(lower);
    }

    private static double valueAt(Interval[] weights, List<Double> point) {
        return Arithmetic.intervals()
                .affine(
                        Interval.ZERO,
                        List.of(weights),
                        point.stream().map(Interval::point).toList())
                .lower();
    }

    private double size(Interval[] weights) {
        List<Interval> box = BoundingBox.crude(
                weights.length, (built.staged().isEmpty() ? built.exact() : SetBuilder.build(form, 1)).parts());
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i].magnitude()
                        * (box.get(i).isBounded() ? box.get(i).width() : 1))
                .sum();
    }

    /** Returns the least distance from a point, to a share of its size. */
    public Optimum nearest(List<Expr> point, double tolerance) {
        List<Interval> from = List.of(WrittenNumbers.vector(point));
        // A curved hull is asked through its operands, which is far quicker than through their combinations.
        boolean linear =
                built.staged().isEmpty() && built.exact().parts().stream().allMatch(ConvexHull::isLinear);
        WrittenShape operands = form instanceof SetForm.Hull hull && !linear ? shapeOf(hull.of()) : null;
        Emptiness missed = new WrittenSet(
                        operands != null ? operands.form : form, solver, enclosure, budget.withNodes(ImageCell.NODES))
                .misses(point, ImageCell.NODES);
        if (missed instanceof Emptiness.NonEmpty) {
            return itself(from);
        }
        if (operands != null) {
            HullDistance byOperands = new HullDistance(
                    from,
                    direction -> operands.greatest(
                            direction.stream().map(Expr::number).toList()));
            Optimum found = operands.nearest(from, byOperands, UnaryOperator.identity(), tolerance);
            return found.isTight && found.value.contains(0) ? itself(from) : found;
        }
        DoubleFunction<Extremum> leastSquare = built.staged().isEmpty()
                ? Distances.leastSquare(built.exact(), from, solver, budget)
                : lastOf(
                        x -> IntStream.range(0, x.size())
                                .mapToObj(i -> x.get(i).minus(point.get(i)).power(Expr.number(2)))
                                .reduce(Expr::plus)
                                .orElseThrow(),
                        false);
        return nearest(from, leastSquare, this::drawnIn, tolerance);
    }

    private static Optimum itself(List<Interval> point) {
        return new Optimum(
                Interval.ZERO,
                Optional.of(point.stream().map(Interval::midpoint).toList()),
                true);
    }

    private Optimum nearest(
            List<Interval> from,
            DoubleFunction<Extremum> leastSquare,
            UnaryOperator<List<Double>> mend,
            double tolerance) {
        double floor = LEAST_SHARE
                * size(Collections.nCopies(from.size(), Interval.ONE).toArray(Interval[]::new));
        Extremum found = Distances.nearest(from, leastSquare, 0.9 * tolerance, floor, budget);
        if (found.bound() == Double.POSITIVE_INFINITY) {
            return new Optimum(Interval.EMPTY, Optional.empty(), true);
        }
        Optional<List<Double>> best = found.witness().map(Witness::point).map(mend);
        double upper = best.map(at -> Distances.between(from, at)).orElse(Double.POSITIVE_INFINITY);
        return new Optimum(
                Interval.of(Math.min(found.bound(), upper), upper),
                best,
                upper - found.bound() <= Math.max(floor, tolerance * found.bound()));
    }

    /** Returns what bounds a function of the set's points, as one more coordinate, to a difference. */
    private DoubleFunction<Extremum> lastOf(Function<List<Expr>, Expr> function, boolean upper) {
        List<Expr> map = new ArrayList<>(IntStream.range(0, form.dimension())
                .mapToObj(i -> Expr.variable(i, "x" + (i + 1)))
                .toList());
        map.add(function.apply(List.copyOf(map)));
        ImageCover cover = new ImageCover(
                map.size(), SetBuilder.build(new SetForm.Image(map, form)).alternatives(), solver, enclosure, budget);
        return difference -> cover.bound(form.dimension(), upper, difference, budget);
    }

    public Interval volume(double tolerance) {
        if (form instanceof SetForm.Box box) {
            return IntStream.range(0, box.dimension())
                    .mapToObj(i -> WrittenNumbers.scalar(
                            box.upper().get(i).minus(box.lower().get(i))))
                    .map(width -> width.enclosure().abs())
                    .reduce(Interval.ONE, Interval::times)
                    .intersect(Interval.NON_NEGATIVE);
        }
        if (form instanceof SetForm.Combination all && all.operation() == SetForm.Operation.PRODUCT) {
            double each = Math.pow(1 + tolerance, 1.0 / all.operands().size()) - 1;
            List<WrittenShape> operands =
                    all.operands().stream().map(this::shapeOf).toList();
            return operands.stream()
                    .map(operand -> operand.volume(each))
                    .reduce(Interval.ONE, Interval::times)
                    .intersect(Interval.NON_NEGATIVE);
        }
        if (form instanceof SetForm.Ellipsoid ellipsoid) {
            return Ellipsoids.volume(WrittenNumbers.exactMatrix(ellipsoid.q()));
        }
        if (form instanceof SetForm.Hull hull && polyhedra().isEmpty()) {
            WrittenShape operands = shapeOf(hull.of());
            return Measures.hullVolume(operands, operands.box(budget), tolerance, budget);
        }
        return Measures.volume(this, () -> box(budget), tolerance, budget);
    }

    public List<List<List<Double>>> vertices() {
        PolyhedralSet known = WrittenPolyhedra.of(form)
                .orElseThrow(() -> new InputException("only a polytope or a union of polytopes has vertices"));
        return Corners.of(known, this, budget);
    }

    public List<List<Double>> uniformSamples(int count, long seed) {
        Budget brief = budget.withNodes(ImageCell.NODES);
        Hpz around = enclosure();
        Function<List<Interval>, Answer> meets = box -> {
            Answer near = Queries.opposite(around.isDisjointFrom(Hpz.box(box), solver, brief));
            return near == Answer.YES
                            && !built.staged().isEmpty()
                            && box.stream().allMatch(Interval::isPoint)
                    ? contains(box.stream().map(Interval::lower).toList(), brief)
                    : near;
        };
        return UniformSampler.sample(box(budget), meets, count, seed, budget);
    }

    private List<Interval> box(Budget share) {
        return new WrittenSet(form, solver, enclosure, share).bounds(0.1).outer();
    }

    /** Returns that no point lies outside another set, or one that is proved to. */
    public Emptiness pointOutside(SetForm other) {
        Shapes.requireSame("one set", form.dimension(), "dimensions", "the other", other.dimension(), "dimensions");
        if (form instanceof SetForm.Hull hull && polyhedra().isEmpty() && DerivedForms.isConvex(other)) {
            return shapeOf(hull.of()).pointOutside(other);
        }
        return Subsets.pointOutside(this, shapeOf(other), solver, budget);
    }

    @Override
    public Optional<PolyhedralSet> polyhedra() {
        return WrittenPolyhedra.ifSmall(form);
    }

    @Override
    public Hpz enclosure() {
        return built.staged().isEmpty() ? built.exact() : SetBuilder.build(form, ENCLOSURE);
    }

    @Override
    public Hpz exactParts() {
        return built.exact();
    }

    @Override
    public Answer contains(List<Double> point, Budget share) {
        return Queries.opposite(Queries.isEmpty(new WrittenSet(form, solver, enclosure, share)
                .misses(point.stream().map(Expr::number).toList(), ImageCell.NODES)));
    }

    @Override
    public Answer meets(List<Interval> box, Budget share) {
        SetForm sides = new SetForm.Box(
                box.stream().map(side -> Expr.number(side.lower())).toList(),
                box.stream().map(side -> Expr.number(side.upper())).toList());
        SetForm both = new SetForm.Combination(SetForm.Operation.INTERSECTION, List.of(form, sides));
        return Queries.opposite(Queries.isEmpty(new WrittenSet(both, solver, enclosure, share).emptiness()));
    }

    @Override
    public List<List<Double>> points(int count, Budget share) {
        List<List<Double>> points =
                new ArrayList<>(new KeptSet(built.exact(), Recipe.NONE, solver).points(count, share));
        for (StagedSet staged : built.staged()) {
            Scales scales = new Scales().strict();
            for (List<Double> sample : new KeptSet(staged.base(), Recipe.NONE, solver).points(count, share)) {
                staged.apply(sample.stream().map(Interval::point).toList(), scales)
                        .ifPresent(points::add);
            }
        }
        return points;
    }

    /** Cells of an intersection with an image would have no inner points. A polytope need not be bounded, and stays with the first operand. */
    @Override
    public List<List<Patchwork.Source>> conjuncts(Budget share) {
        if (built.staged().isEmpty()
                || !(form instanceof SetForm.Combination all && all.operation() == SetForm.Operation.INTERSECTION)) {
            return List.of(sources(share));
        }
        List<SetForm> operands = new ArrayList<>(all.operands());
        if (operands.size() > 1 && operands.get(operands.size() - 1) instanceof SetForm.Polytope) {
            if (operands.size() == 2) {
                return List.of(sources(share));
            }
            SetForm cut = operands.remove(operands.size() - 1);
            operands.set(0, DerivedForms.intersection(List.of(operands.get(0), cut)));
        }
        return operands.stream()
                .flatMap(operand -> shapeOf(operand).conjuncts(share).stream())
                .toList();
    }

    @Override
    public List<Patchwork.Source> sources(Budget share) {
        List<Patchwork.Source> sources = new ArrayList<>(Patchwork.sources(built.exact(), null, true, solver, share));
        for (StagedSet staged : built.staged()) {
            Function<Part, List<Part>> image =
                    cell -> staged.enclose(cell, new Enclosing(enclosure != null ? enclosure : BasePart::taylor));
            sources.addAll(
                    Patchwork.sources(staged.base(), image, staged.stage().isContinuous(), solver, share));
        }
        return sources;
    }
}
