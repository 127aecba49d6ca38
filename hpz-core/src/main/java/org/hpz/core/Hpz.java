package org.hpz.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.hpz.core.expr.Network;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.core.internal.algebra.Combinations;
import org.hpz.core.internal.algebra.Combinations.Style;
import org.hpz.core.internal.algebra.Constructors;
import org.hpz.core.internal.algebra.ConvexHull;
import org.hpz.core.internal.algebra.Leaves;
import org.hpz.core.internal.algebra.Overlap;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.algebra.Queries;
import org.hpz.core.internal.algebra.SetSampler;
import org.hpz.core.internal.algebra.Shapes;
import org.hpz.core.internal.algebra.SimplerClasses;
import org.hpz.core.internal.algebra.Simplifier;
import org.hpz.core.internal.algebra.TupleWriter;
import org.hpz.core.internal.geometry.Corners;
import org.hpz.core.internal.geometry.Differences;
import org.hpz.core.internal.geometry.Distances;
import org.hpz.core.internal.geometry.Halfspaces;
import org.hpz.core.internal.geometry.KeptSet;
import org.hpz.core.internal.geometry.Measures;
import org.hpz.core.internal.geometry.Recipe;
import org.hpz.core.internal.geometry.Subsets;
import org.hpz.core.internal.polyhedra.PolyhedralSet;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.Reduction;
import org.jspecify.annotations.Nullable;

/**
 * A hybrid polynomial zonotope: an immutable set that may be non-convex and disconnected.
 *
 * <p>It is the set that a {@link Tuple} stands for, kept as a union of {@link Part}s. Every operation returns a superset
 * of the real result. Unless it says otherwise, it is exact apart from that outward rounding, and costs time in line with
 * the size of its operands. A result keeps the factors of the set whose method was called; other operands get new ones.
 *
 * <p>Where that rounding is large beside the set, as after cancellation, its points need not be points of the real result.
 * A question then still gives proofs, but no witness: its answer is unknown.
 *
 * <p>A double means exactly that number, a matrix is a list of rows, and arrays are neither kept nor changed. Sizes that
 * do not fit, and numbers that are not finite, cause an {@link InputException}.
 */
public final class Hpz {
    static {
        Recipe.install(new Recipe.Access() {
            @Override
            public Hpz with(Hpz set, Recipe how) {
                return set.madeBy(how);
            }
        });
    }

    private static final double[][] MISSING = {};
    private static final int[][] IDENTITY = {};
    private static final double[] NONE = {};

    private final int dimension;

    /** Sets with the same choice are images of one union, whose parts belong together by index. */
    private final Object choice;

    /** The parts, or null if they come from the chain. */
    private final @Nullable List<Part> parts;

    private final @Nullable DeferredParts chain;

    /** What this is the image of, if its values span so many orders of magnitude that a question may need to know. */
    private final Overlap.@Nullable Origin origin;

    private final Recipe recipe;

    private Hpz(int dimension, @Nullable List<Part> parts, @Nullable DeferredParts chain, Object choice) {
        this(dimension, parts, chain, choice, null, Recipe.NONE);
    }

    private Hpz(
            int dimension,
            @Nullable List<Part> parts,
            @Nullable DeferredParts chain,
            Object choice,
            Overlap.@Nullable Origin origin,
            Recipe recipe) {
        this.origin = origin;
        this.dimension = dimension;
        this.parts = parts;
        this.chain = chain;
        this.choice = choice;
        this.recipe = recipe;
    }

    /** Returns the set of one part. Its factors keep their identities. */
    public static Hpz of(Part part) {
        return new Hpz(part.values().size(), List.of(part), null, new Object());
    }

    /** Returns the union of parts, which is empty if there are none. Their factors keep their identities. */
    public static Hpz of(int dimension, List<Part> parts) {
        for (Part part : parts) {
            if (part.values().size() != dimension) {
                throw new InputException("a part has dimension " + part.values().size() + ", not " + dimension);
            }
        }
        return new Hpz(dimension, List.copyOf(parts), null, new Object());
    }

    /**
     * Returns the set of a {@link Tuple}'s matrices. A matrix without rows is missing: it has no columns or is zero, and
     * E and R are then the identity.
     */
    public static Hpz of(
            double[] c, double[][] gc, double[][] gb, int[][] e, double[][] ac, double[][] ab, double[] b, int[][] r) {
        Hpz set = of(Constructors.tuple(c, gc, gb, e, ac, ab, b, r));
        return e.length + r.length > 0 ? set : set.madeBy(Recipe.hybridZonotope(c, gc, gb, ac, ab, b));
    }

    /** Returns c + G xi, with one generator in each column of G. */
    public static Hpz zonotope(double[] c, double[][] g) {
        return of(c, g, MISSING, IDENTITY, MISSING, MISSING, NONE, IDENTITY);
    }

    /** Returns c + G xi for the xi with A xi = b. */
    public static Hpz constrainedZonotope(double[] c, double[][] g, double[][] a, double[] b) {
        return of(c, g, MISSING, IDENTITY, a, MISSING, b, IDENTITY);
    }

    /** Returns c plus each column of G times the monomial whose exponents are the same column of E. */
    public static Hpz polynomialZonotope(double[] c, double[][] g, int[][] e) {
        return of(c, g, MISSING, e, MISSING, MISSING, NONE, IDENTITY);
    }

    /** Returns a polynomial zonotope under the constraints that the columns of A, times the monomials of R, sum to b. */
    public static Hpz constrainedPolynomialZonotope(
            double[] c, double[][] g, int[][] e, double[][] a, double[] b, int[][] r) {
        return of(c, g, MISSING, e, a, MISSING, b, r);
    }

    /** Returns c + Gc xi + Gb beta for the factors with Ac xi + Ab beta = b. */
    public static Hpz hybridZonotope(
            double[] c, double[][] gc, double[][] gb, double[][] ac, double[][] ab, double[] b) {
        return of(c, gc, gb, IDENTITY, ac, ab, b, IDENTITY);
    }

    /** Returns the box with these sides, with a factor for each that is bounded and not a point. */
    public static Hpz box(List<Interval> sides) {
        List<Polynomial> rows = new ArrayList<>();
        for (Interval side : sides) {
            if (side.isEmpty()) {
                return empty(sides.size());
            }
            rows.add(Polynomial.constant(side));
        }
        return of(new Part(Polynomial.errorsAsGenerators(rows, row -> 0), List.of()))
                .madeBy(Recipe.box(sides));
    }

    /** Returns the box with these sides. */
    public static Hpz box(Interval... sides) {
        return box(List.of(sides));
    }

    /** Returns the set of one point. */
    public static Hpz point(double... coordinates) {
        return box(Shapes.vector("the point", coordinates));
    }

    /** Returns the empty set. */
    public static Hpz empty(int dimension) {
        if (dimension < 0) {
            throw new InputException("a set cannot have " + dimension + " dimensions");
        }
        return of(dimension, List.of()).madeBy(Recipe.of(PolyhedralSet.of(dimension, List.of())));
    }

    /** Returns the x with A x at most b, which must be bounded. It solves a few linear programs for each coordinate. */
    public static Hpz polytope(double[][] a, double[] b) {
        List<Part> parts = Constructors.polytope(a, b);
        return of(a[0].length, parts).madeBy(Recipe.space(a[0].length).cut(a, b));
    }

    /** Returns the x with A x at most b and Aeq x equal to beq, which must be bounded. */
    public static Hpz polytope(double[][] a, double[] b, double[][] aeq, double[] beq) {
        Shapes.requireSame("A", a.length, "rows", "b", b.length, "entries");
        Shapes.requireSame("Aeq", aeq.length, "rows", "beq", beq.length, "entries");
        return polytope(Constructors.withBothSigns(a, aeq), Constructors.withBothSigns(b, beq));
    }

    /** Returns the convex hull of points, one in each row. It is exact (Proposition 1 of the manual's mathematics). */
    public static Hpz ofVertices(double[][] points) {
        Interval[][] checked = Shapes.matrix("the points", points);
        if (checked.length == 0 || checked[0].length == 0) {
            throw new InputException("the list of points is empty, so its dimension is not known");
        }
        Recipe recipe = Recipe.points(points);
        return Halfspaces.ofFewFacets(recipe.polyhedra(), points.length)
                .map(Halfspaces::toSet)
                .orElseGet(() -> of(Constructors.simplexImage(checked)))
                .madeBy(recipe);
    }

    /** Returns the x with (x - c)' inv(Q) (x - c) at most 1, for a symmetric and positive definite Q. */
    public static Hpz ellipsoid(double[] c, double[][] q) {
        return of(Constructors.ellipsoid(c, q));
    }

    /** Returns the union of one or more sets. A union of unions is flat, and all factors keep their identities. */
    public static Hpz union(List<Hpz> sets) {
        List<Part> all = new ArrayList<>();
        for (Hpz set : requireSome(sets)) {
            all.addAll(sets.get(0).requireDimensionOf(set).parts());
        }
        return of(sets.get(0).dimension, all).madeBy(recipeOf(sets, PolyhedralSet::union));
    }

    /** Returns the union with another set. A chain of these costs as much as one {@link #union(List)}. */
    public Hpz union(Hpz other) {
        return extend(false, requireDimensionOf(other).parts()).madeBy(recipe.with(other.recipe, PolyhedralSet::union));
    }

    /** Returns the {@linkplain #minkowskiSum(Hpz) Minkowski sum} of one or more sets. */
    public static Hpz minkowskiSum(List<Hpz> sets) {
        requireSome(sets).forEach(sets.get(0)::requireDimensionOf);
        return Combinations.independentSum(sets, Style.SHARING).madeBy(recipeOf(sets, PolyhedralSet::sum));
    }

    /**
     * Returns x + y for every x in this set and y in the other. They vary independently even if the sets share factors;
     * {@link #dependentSum} keeps that link.
     *
     * <p>The binaries of unions add, and are not multiplied out. A chain of sums of convex sets costs as much as one {@link
     * #minkowskiSum(List)}.
     */
    public Hpz minkowskiSum(Hpz other) {
        List<Part> added = Parts.renamed(requireDimensionOf(other).parts());
        Hpz sum = added.size() == 1 && Combinations.binaries(added.get(0)) == 0
                ? extend(true, added)
                : of(dimension, Combinations.sum(List.of(parts(), added), Style.SHARING));
        return sum.madeBy(recipe.with(other.recipe, PolyhedralSet::sum));
    }

    /**
     * Returns x + y where each factor that the sets share takes the same value in both, so that a set plus its own
     * negative is the origin. The choice among the operands of a union is shared too, between sets that come from that
     * union by maps, projections and images.
     */
    public Hpz dependentSum(Hpz other) {
        if (!choice.equals(requireDimensionOf(other).choice)) {
            return of(dimension, Combinations.dependentSum(List.of(parts(), other.parts())));
        }
        List<Part> sums = new ArrayList<>();
        for (int i = 0; i < parts().size(); i++) {
            sums.add(Parts.sum(List.of(parts().get(i), other.parts().get(i))));
        }
        return new Hpz(dimension, List.copyOf(sums), null, choice);
    }

    /** Returns the {@linkplain #cartesianProduct(Hpz) Cartesian product} of one or more sets. */
    public static Hpz cartesianProduct(List<Hpz> sets) {
        return Combinations.product(requireSome(sets), Style.SHARING).madeBy(recipeOf(sets, PolyhedralSet::product));
    }

    /** Returns (x, y) for every x in this set and y in the other. Unions are treated as in a sum. */
    public Hpz cartesianProduct(Hpz other) {
        return cartesianProduct(List.of(this, other));
    }

    /** Returns M x for every x in this set. */
    public Hpz linearMap(double[][] matrix) {
        return affineMap(matrix, new double[matrix.length]);
    }

    /** Returns M x + offset for every x in this set. */
    public Hpz affineMap(double[][] matrix, double[] offset) {
        Shapes.requireSame("the matrix", matrix.length, "rows", "the offset", offset.length, "entries");
        Interval[][] weights = Shapes.map("the matrix", matrix, dimension);
        Interval[] shift = Shapes.vector("the offset", offset);
        return mapParts(matrix.length, part -> Parts.affine(part, weights, shift))
                .madeBy(recipe.map(matrix, offset));
    }

    /**
     * Returns M x for every x in this set and every matrix M between two. It is exact (Proposition 5): each entry that varies
     * becomes a factor.
     */
    public Hpz intervalMap(double[][] lower, double[][] upper) {
        List<Interval> entries = Constructors.entries(lower, upper, dimension);
        return cartesianProduct(box(entries))
                .image(VectorFunction.of(
                        dimension + entries.size(), Constructors.matrixProduct(lower.length, dimension)));
    }

    /** Returns the given coordinates, counted from 0, of every point. */
    public Hpz project(int... coordinates) {
        for (int coordinate : coordinates) {
            if (coordinate < 0 || coordinate >= dimension) {
                throw new InputException("a set of " + dimension + " dimensions has no coordinate " + coordinate);
            }
        }
        int[] kept = coordinates.clone();
        return mapParts(kept.length, part -> Parts.project(part, kept)).madeBy(recipe.then(set -> set.project(kept)));
    }

    /**
     * Returns the points of both sets, with one constraint for each coordinate. The binaries of unions add, as in a
     * sum.
     */
    public Hpz intersect(Hpz other) {
        List<Part> theirs = Parts.renamed(requireDimensionOf(other).parts());
        return of(dimension, Combinations.intersect(parts(), part -> part, theirs, Style.SHARING))
                .madeBy(recipe.with(other.recipe, PolyhedralSet::intersection));
    }

    /** Returns the generalized intersection: the x in this set with M x in the other. */
    public Hpz intersect(double[][] matrix, Hpz other) {
        Shapes.requireSame("the matrix", matrix.length, "rows", "the other set", other.dimension, "dimensions");
        Interval[][] weights = Shapes.map("the matrix", matrix, dimension);
        List<Part> theirs = Parts.renamed(other.parts());
        return of(
                        dimension,
                        Combinations.intersect(parts(), part -> Parts.linear(part, weights), theirs, Style.SHARING))
                .madeBy(recipe.where(matrix, other.recipe));
    }

    /** Returns the x in this set with normal . x at most the offset. */
    public Hpz intersectHalfspace(double[] normal, double offset) {
        Shapes.requireSame("the normal", normal.length, "entries", "the set", dimension, "dimensions");
        return intersectPolyhedron(new double[][] {normal}, new double[] {offset});
    }

    /** Returns the x in this set with normal . (M x) at most the offset. */
    public Hpz intersectHalfspace(double[] normal, double offset, double[][] matrix) {
        Shapes.requireSame("the normal", normal.length, "entries", "the matrix", matrix.length, "rows");
        return intersectPolyhedron(new double[][] {normal}, new double[] {offset}, matrix);
    }

    /** Returns the x in this set with A x at most b. The polyhedron need not be bounded. */
    public Hpz intersectPolyhedron(double[][] a, double[] b) {
        return of(dimension, Constructors.cut(parts(), Shapes.map("A", a, dimension), b))
                .madeBy(recipe.cut(a, b));
    }

    /** Returns the x in this set with A M x at most b. */
    public Hpz intersectPolyhedron(double[][] a, double[] b, double[][] matrix) {
        Interval[][] product = Shapes.product(a, Shapes.map("the matrix", matrix, dimension), dimension);
        return of(dimension, Constructors.cut(parts(), product, b))
                .madeBy(recipe.where(matrix, Recipe.space(matrix.length).cut(a, b)));
    }

    /** Returns the convex hull. It is exact (Proposition 2), and linear for a union of up to some hundred polytopes. */
    public Hpz convexHull() {
        return ConvexHull.of(this, new BranchAndBound()).madeBy(recipe.then(PolyhedralSet::hull));
    }

    /**
     * Returns the closure of the points that are not in the other set (Proposition 3). It is exact for a union of polytopes or
     * of convex parts. Of any other set it may also keep points on the other's boundary, which give no witness.
     *
     * @throws InputException unless the other set is a {@linkplain #vertices union of polytopes}
     */
    public Hpz difference(Hpz other) {
        PolyhedralSet hole = requireDimensionOf(other).recipe.required("the set to take away");
        Recipe exact = recipe.with(other.recipe, PolyhedralSet::difference);
        return exact.polyhedra()
                .map(Halfspaces::toSet)
                .orElseGet(() -> Differences.of(this, hole, new BranchAndBound()))
                .madeBy(exact);
    }

    /**
     * Returns the x for which x plus the other set lies in this one (Proposition 4). It is exact for a convex set and for a union of
     * polytopes. For any other set it encloses, and gives no witness.
     *
     * @throws InputException unless the other set is a {@linkplain #vertices union of polytopes} with a point
     */
    public Hpz minkowskiDifference(Hpz other) {
        PolyhedralSet shape = requireDimensionOf(other).recipe.required("the set to erode by");
        Recipe exact = recipe.with(other.recipe, PolyhedralSet::erosion);
        return exact.polyhedra()
                .map(Halfspaces::toSet)
                .orElseGet(() -> Differences.erosion(this, shape))
                .madeBy(exact);
    }

    /**
     * Returns the image under a polynomial map, with all its terms. Their number may grow as a power of the map's degree.
     *
     * @throws InputException if the map is not a polynomial on this set
     * @throws TooLargeException if the terms would not fit in memory
     */
    public Hpz image(VectorFunction map) {
        Shapes.requireSame("the map", map.inputs(), "arguments", "the set", dimension, "dimensions");
        return mapParts(map.outputs(), part -> Parts.image(part, map));
    }

    /**
     * Returns the image under a ReLU network. It is exact (Proposition 6), with one binary for each neuron that is not shown to stay on
     * one side.
     *
     * @throws InputException if it has another activation
     */
    public Hpz networkImage(Network network) {
        Shapes.requireSame("the network", network.inputs(), "arguments", "the set", dimension, "dimensions");
        return Constructors.kinkedImage(this, network.outputs().size(), network::evaluate, new BranchAndBound())
                .madeBy(recipe.through(network));
    }

    /** Returns a superset of the image under any map, as tight as the enclosure makes it on each part. */
    public Hpz encloseImage(VectorFunction map, Enclosure enclosure) {
        Shapes.requireSame("the map", map.inputs(), "arguments", "the set", dimension, "dimensions");
        List<Part> images = parts().stream()
                .map(part -> new Part(enclosure.enclose(part.values(), map), part.constraints()))
                .toList();
        return new Hpz(map.outputs(), images, null, choice);
    }

    /** Returns a superset in which each part has about so many terms at most, as the reduction chooses it. */
    public Hpz reduce(Reduction reduction, int maxTerms) {
        return of(
                dimension,
                reduction.reduce(this, maxTerms).parts().stream()
                        .map(Parts::withoutRanges)
                        .toList());
    }

    /**
     * Returns the same set without the terms, factors, constraints and parts that are plainly redundant, and with unions
     * that were written with one-hot binaries taken apart. It calls no solver. Factors may be removed or rescaled, so the
     * result shares none with any other set.
     */
    public Hpz simplify() {
        return of(dimension, Parts.renamed(Simplifier.simplify(parts()))).madeBy(recipe);
    }

    /**
     * Returns a superset in a simpler class (Proposition 7). It is exact for a set whose form is in that class, and any set is
     * exactly a constrained polynomial zonotope. The solver is asked only where the result is a box.
     */
    public Hpz enclosedIn(SetClass kind, EmptinessSolver solver, Budget budget) {
        return SimplerClasses.enclose(this, kind, solver, budget);
    }

    /** Returns the number of coordinates. */
    public int dimension() {
        return dimension;
    }

    /** Returns the operands of the union that this set is. */
    public List<Part> parts() {
        return parts != null ? parts : Objects.requireNonNull(chain).parts();
    }

    /**
     * Returns the eight matrices. Only now do errors and inequalities get their factors, and a union its one-hot binaries.
     * A union of hybrid zonotopes stays linear.
     *
     * @throws InputException if the set is not bounded
     */
    public Tuple tuple() {
        return new Tuple(TupleWriter.write(dimension, parts(), true, entry -> 0));
    }

    /** Returns whether the set has no point. {@link EmptinessSolver#check} gives the evidence too. */
    public Answer isEmpty(EmptinessSolver solver, Budget budget) {
        return Queries.isEmpty(Queries.check(this, false, solver, budget));
    }

    /** Returns whether the set holds the point. A yes rests on a witness, which may miss by 1e-9 of the set's size. */
    public Answer contains(double[] point, EmptinessSolver solver, Budget budget) {
        Shapes.requireSame("the point", point.length, "coordinates", "the set", dimension, "dimensions");
        return Queries.opposite(isDisjointFrom(point(point), solver, budget));
    }

    /** Returns whether every point lies in the other set (Proposition 8). Between unions of polytopes that is decided exactly. */
    public Answer isSubsetOf(Hpz other, EmptinessSolver solver, Budget budget) {
        return Queries.isEmpty(pointOutside(other, solver, budget));
    }

    /** Returns the evidence of {@link #isSubsetOf}: that no point lies outside the other set, or one that is proved to. */
    public Emptiness pointOutside(Hpz other, EmptinessSolver solver, Budget budget) {
        KeptSet theirs = requireDimensionOf(other).asked(solver);
        return equals(other)
                ? new Emptiness.Empty(Emptiness.Rigor.PROVED)
                : Overtime.attempt(
                        budget,
                        () -> Subsets.pointOutside(asked(solver), theirs, solver, budget),
                        new Emptiness.Unknown("the time ran out"));
    }

    /**
     * Returns a lower bound of the Euclidean distance from a point, and a point of the set whose distance comes within the tolerance of
     * it unless the budget ends first. The bound is infinite for a set that is shown to be empty.
     *
     * @param tolerance a difference in the distance, not a ratio
     */
    public Extremum nearest(double[] point, double tolerance, EmptinessSolver solver, Budget budget) {
        Shapes.requireSame("the point", point.length, "coordinates", "the set", dimension, "dimensions");
        List<Interval> from = List.of(Shapes.vector("the point", point));
        return Distances.nearest(from, Distances.leastSquare(this, from, solver, budget), 0, tolerance, budget);
    }

    /**
     * Returns proved bounds of the volume (Proposition 9). They are exact for a union of polytopes. Otherwise they close in until they
     * differ by the tolerance, as a share of the lower one, which beyond three dimensions is seldom reached.
     */
    public Interval volume(double tolerance, EmptinessSolver solver, Budget budget) {
        return Measures.volume(asked(solver), () -> bounds(0.1, solver, budget).outer(), tolerance, budget);
    }

    /**
     * Returns the extreme points of convex parts whose union is the set, each as the nearest doubles. A convex set is one part, and in the
     * plane a part's points go round it counterclockwise.
     *
     * <p>It needs a <em>union of polytopes</em>: a set made from boxes, points, polytopes and hybrid zonotopes by up to 200 linear
     * operations, hulls, differences and network images, whose numbers it works through in fractions.
     *
     * @throws InputException for any other set
     * @throws TooLargeException if there are tens of thousands of vertices, or thousands of parts
     */
    public List<List<List<Double>>> vertices() {
        return Corners.of(
                recipe.required("a set with vertices"), asked(new BranchAndBound()), Budget.nodes(Long.MAX_VALUE));
    }

    /** Returns whether the sets have no point in common. */
    public Answer isDisjointFrom(Hpz other, EmptinessSolver solver, Budget budget) {
        if (requireDimensionOf(other).origin != null && origin == null) {
            return other.isDisjointFrom(this, solver, budget);
        }
        return new Overlap(other, solver, budget).isDisjoint(parts(), origin);
    }

    /**
     * Returns an upper bound of direction . x over the set, and a point that comes within the tolerance of it unless the
     * budget ends first.
     *
     * @param tolerance a difference in direction . x, not a ratio
     */
    public Extremum support(double[] direction, double tolerance, EmptinessSolver solver, Budget budget) {
        Shapes.requireSame("the direction", direction.length, "entries", "the set", dimension, "dimensions");
        return Queries.support(this, Shapes.vector("the direction", direction), tolerance, solver, budget);
    }

    /**
     * Returns the bounding box. Its outer box holds the set even if the budget ends early.
     *
     * @param tolerance by how much an outer width may exceed the true one, as a share of that
     */
    public Bounds bounds(double tolerance, EmptinessSolver solver, Budget budget) {
        BoundingBox.Sides sides = (i, upper, distance, share) -> Queries.bound(this, i, upper, distance, solver, share);
        return new BoundingBox(BoundingBox.crude(dimension, parts()), parts(), sides, tolerance).run(budget);
    }

    /** Returns the leaves that the solver does not show to be empty. Each is found only when the stream asks for it. */
    public Stream<Leaf> leaves(EmptinessSolver solver, Budget budget) {
        return StreamSupport.stream(
                Spliterators.spliteratorUnknownSize(new Leaves(parts(), solver, budget), Spliterator.ORDERED), false);
    }

    /** Counts the leaves that have a point. It lists them only as far as constraints tie the binary factors together. */
    public LeafCount countLeaves(EmptinessSolver solver, Budget budget) {
        return Leaves.count(parts(), solver, budget);
    }

    /**
     * Returns so many witnesses from all over the set, though not uniformly. They are fewer if the set is empty, rounding
     * hides it, or the budget ends.
     */
    public List<double[]> samples(int count, long seed, EmptinessSolver solver, Budget budget) {
        return SetSampler.sample(parts(), count, seed, solver, budget);
    }

    /**
     * Returns so many independent points that are uniform by volume. They are fewer if the budget ends, and none if the set is flat.
     * A point that the solver cannot decide is left out.
     */
    public List<double[]> uniformSamples(int count, long seed, EmptinessSolver solver, Budget budget) {
        return asked(solver).uniformSamples(count, seed, budget);
    }

    @Override
    public String toString() {
        return "HPZ of " + dimension + " dimensions in " + parts().size() + (parts().size() == 1 ? " part" : " parts");
    }

    private Hpz mapParts(int newDimension, UnaryOperator<Part> operation) {
        List<Part> images = parts().stream().map(operation).toList();
        return new Hpz(
                newDimension, images, null, choice, Overlap.Origin.of(origin, parts(), operation, images), Recipe.NONE);
    }

    private Hpz madeBy(Recipe how) {
        return new Hpz(dimension, parts, chain, choice, origin, how);
    }

    private KeptSet asked(EmptinessSolver solver) {
        return new KeptSet(this, recipe, solver);
    }

    private static Recipe recipeOf(List<Hpz> sets, BinaryOperator<PolyhedralSet> operation) {
        return Recipe.all(sets.stream().map(set -> set.recipe).toList(), operation);
    }

    private Hpz extend(boolean sum, List<Part> operand) {
        DeferredParts start = chain != null && chain.canContinue(sum) ? chain : DeferredParts.start(sum, parts());
        return new Hpz(dimension, null, start.then(operand), new Object());
    }

    private Hpz requireDimensionOf(Hpz other) {
        Shapes.requireSame("one set", dimension, "dimensions", "the other", other.dimension, "dimensions");
        return other;
    }

    private static List<Hpz> requireSome(List<Hpz> sets) {
        if (sets.isEmpty()) {
            throw new InputException("the list of sets is empty, so its dimension is not known");
        }
        return sets;
    }
}
