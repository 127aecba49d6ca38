package org.hpz.core.internal.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.expr.Network;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.polyhedra.LinearRegions;
import org.hpz.core.internal.polyhedra.PolyhedralSet;
import org.hpz.core.internal.polyhedra.Sources;
import org.jspecify.annotations.Nullable;

/**
 * How a union of polytopes was made from exact numbers. A set as it is kept is a superset, and so cannot be subtracted. Its
 * recipe is worked out in fractions only when an operation needs that, and a long one is let go.
 */
public final class Recipe {
    /** That of a set which is not known to be a union of polytopes. */
    public static final Recipe NONE = new Recipe(Long.MAX_VALUE / 4, 0, Optional::empty);

    private static final long MOST_NUMBERS = 200_000;
    private static final int MOST_STEPS = 200;

    /** The private member of a set that this class needs. */
    public interface Access {
        Hpz with(Hpz set, Recipe how);
    }

    private static volatile @Nullable Access access;

    private final long numbers;
    private final int steps;
    private final Supplier<Optional<PolyhedralSet>> work;
    private volatile @Nullable PolyhedralSet result;

    private Recipe(long numbers, int steps, Supplier<Optional<PolyhedralSet>> work) {
        this.numbers = numbers;
        this.steps = steps;
        this.work = work;
    }

    private static Recipe of(long numbers, int steps, Supplier<Optional<PolyhedralSet>> work) {
        return numbers > MOST_NUMBERS || steps > MOST_STEPS ? NONE : new Recipe(numbers, steps, work);
    }

    /** Is called when {@link Hpz} is loaded. */
    public static void install(Access given) {
        access = given;
    }

    /** Returns a set that was read, with the way to work it out. */
    public static Hpz attach(Hpz set, Supplier<Optional<PolyhedralSet>> work) {
        return Objects.requireNonNull(access).with(set, new Recipe(1, 0, work));
    }

    public static Recipe of(PolyhedralSet known) {
        return new Recipe(known.outer().size(), 0, () -> Optional.of(known));
    }

    public static Recipe box(List<Interval> sides) {
        List<Interval> kept = List.copyOf(sides);
        return !kept.stream().allMatch(Interval::isBounded)
                ? NONE
                : of(
                        kept.size(),
                        0,
                        () -> Optional.of(Sources.box(
                                exact(kept.stream().mapToDouble(Interval::lower).toArray()),
                                exact(kept.stream().mapToDouble(Interval::upper).toArray()))));
    }

    public static Recipe points(double[][] points) {
        double[][] kept = copy(points);
        return of(size(kept), 0, () -> Optional.of(Sources.points(exact(kept))));
    }

    public static Recipe space(int dimension) {
        return of(1, 0, () -> Optional.of(Sources.space(dimension)));
    }

    /** Takes matrices whose sizes fit, of which one without rows is zero. */
    public static Recipe hybridZonotope(
            double[] c, double[][] gc, double[][] gb, double[][] ac, double[][] ab, double[] b) {
        int continuous = Math.max(columns(gc), columns(ac));
        int binaries = Math.max(columns(gb), columns(ab));
        long numbers = (c.length + (long) b.length) * (1 + continuous + binaries);
        if (numbers > MOST_NUMBERS || c.length == 0) {
            return NONE;
        }
        double[][] g = beside(c.length, gc, continuous, gb, binaries);
        double[][] a = beside(b.length, ac, continuous, ab, binaries);
        double[][] constants = copy(new double[][] {c, b});
        return of(
                numbers,
                0,
                () -> Sources.hybridZonotope(
                        new Sources.Hybrid(exact(constants[0]), exact(g), exact(a), exact(constants[1]), binaries)));
    }

    public Recipe map(double[][] matrix, double[] offset) {
        return withMatrix(
                matrix, offset, (set, numbers) -> set.map(numbers.subList(1, numbers.size()), numbers.get(0)));
    }

    /** Keeps the x with a x at most b. */
    public Recipe cut(double[][] a, double[] b) {
        return withMatrix(a, b, (set, numbers) -> set.cut(numbers.subList(1, numbers.size()), numbers.get(0)));
    }

    /** Keeps the x whose image under a matrix lies in the other set. */
    public Recipe where(double[][] matrix, Recipe other) {
        Recipe preimage = other.withMatrix(
                matrix, new double[0], (set, numbers) -> set.preimage(numbers.subList(1, numbers.size())));
        return matrix.length == 0 ? NONE : with(preimage, PolyhedralSet::intersection);
    }

    /** The operation gets the vector, followed by the rows. */
    private Recipe withMatrix(
            double[][] matrix,
            double[] vector,
            BiFunction<PolyhedralSet, List<List<Scalar>>, PolyhedralSet> operation) {
        if (numbers + size(matrix) > MOST_NUMBERS) {
            return NONE;
        }
        double[][] kept = new double[1 + matrix.length][];
        Arrays.setAll(kept, i -> (i == 0 ? vector : matrix[i - 1]).clone());
        return of(numbers + size(kept), steps + 1, () -> workOut().map(set -> operation.apply(set, exact(kept))));
    }

    public Recipe then(UnaryOperator<PolyhedralSet> operation) {
        return of(numbers, steps + 1, () -> workOut().map(operation));
    }

    public Recipe through(Network network) {
        return of(numbers, steps + 1, () -> workOut().flatMap(set -> LinearRegions.image(set, network)));
    }

    public Recipe with(Recipe other, BinaryOperator<PolyhedralSet> operation) {
        return all(List.of(this, other), operation);
    }

    /** Combines one or more from left to right. */
    public static Recipe all(List<Recipe> operands, BinaryOperator<PolyhedralSet> operation) {
        long numbers = operands.stream()
                .mapToLong(each -> Math.min(each.numbers, MOST_NUMBERS) + 1)
                .sum();
        int steps = operands.stream().mapToInt(each -> each.steps).max().orElse(0);
        return of(numbers, steps + 1, () -> {
            Optional<PolyhedralSet> whole = operands.get(0).workOut();
            for (Recipe operand : operands.subList(1, operands.size())) {
                whole = whole.flatMap(first -> operand.workOut().map(second -> operation.apply(first, second)));
            }
            return whole;
        });
    }

    /** Returns the set, or nothing if it is no union of polytopes or is too large. */
    public Optional<PolyhedralSet> polyhedra() {
        return PolyhedralSet.unlessTooLarge(this::workOut);
    }

    /** Returns the set. Messages call it by a name. */
    public PolyhedralSet required(String name) {
        return workOut()
                .orElseThrow(() -> new InputException(
                        name + " must be a polytope or a union of polytopes, built from their numbers in at most "
                                + MOST_STEPS + " linear operations"));
    }

    private Optional<PolyhedralSet> workOut() {
        if (result == null) {
            result = work.get().orElse(null);
        }
        return Optional.ofNullable(result);
    }

    private static List<Scalar> exact(double[] numbers) {
        return Arrays.stream(numbers)
                .mapToObj(number -> Scalar.of(Rational.of(number)))
                .toList();
    }

    private static List<List<Scalar>> exact(double[][] rows) {
        return Arrays.stream(rows).map(Recipe::exact).toList();
    }

    private static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    private static long size(double[][] rows) {
        return Arrays.stream(rows).mapToLong(row -> row.length).sum();
    }

    private static int columns(double[][] rows) {
        return rows.length == 0 ? 0 : rows[0].length;
    }

    private static double[][] beside(int height, double[][] left, int leftColumns, double[][] right, int rightColumns) {
        double[][] both = new double[height][leftColumns + rightColumns];
        for (int i = 0; i < height; i++) {
            if (columns(left) > 0) {
                System.arraycopy(left[i], 0, both[i], 0, leftColumns);
            }
            if (columns(right) > 0) {
                System.arraycopy(right[i], 0, both[i], leftColumns, rightColumns);
            }
        }
        return both;
    }
}
