package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.lp.BoxLp;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.time.Overtime;

/**
 * Builds a polytope as its bounding box under its inequalities. Linear programs only suggest multipliers; each bound
 * follows from them in interval arithmetic.
 */
public final class Polytopes {
    private static final int MAX_ROUNDS = 6;
    private static final double BLUNTNESS = 1e-6;

    /** What a sum of inequalities says: the sum of each weight times its coordinate is at most the limit. */
    private record Inequality(List<Interval> weights, double limit) {}

    private final Interval[][] a;
    private final Interval[] b;
    private final int dimension;

    private Polytopes(Interval[][] a, Interval[] b) {
        this.a = a;
        this.b = b;
        this.dimension = a[0].length;
    }

    /** Returns the x with a x at most b, as one part or none. Throws an {@link InputException} if it is not bounded. */
    public static List<Part> of(Interval[][] a, Interval[] b) {
        Polytopes polytope = new Polytopes(a, b);
        Interval[] box = polytope.crudeBox();
        boolean shrinks = true;
        for (int round = 0; round < MAX_ROUNDS && shrinks && !isEmpty(box); round++) {
            shrinks = polytope.tighten(box);
        }
        if (isEmpty(box)) {
            return List.of();
        }
        List<Interval[]> rows = new ArrayList<>();
        List<Interval> limits = new ArrayList<>();
        for (int i = 0; i < a.length; i++) {
            // The box holds to an inequality in one coordinate already.
            if (!isBound(a[i])) {
                rows.add(a[i]);
                limits.add(b[i]);
            }
        }
        List<Polynomial> sides =
                new ArrayList<>(Hpz.box(List.of(box)).parts().get(0).values());
        for (int j = 0; j < box.length; j++) {
            sides.set(j, Accuracy.ofSide(sides.get(j), polytope.roundingOfSide(j, box[j])));
        }
        return Parts.cut(new Part(sides, List.of()), rows.toArray(new Interval[0][]), limits.toArray(new Interval[0]))
                .stream()
                .toList();
    }

    /** Returns how far an end of a side may lie from the inequality in that coordinate alone which sets it. */
    private double roundingOfSide(int coordinate, Interval side) {
        double rounding = 0;
        for (int i = 0; i < a.length; i++) {
            Interval end =
                    isBound(a[i]) && !a[i][coordinate].contains(0) ? b[i].dividedBy(a[i][coordinate]) : Interval.EMPTY;
            rounding = end.intersect(side).isEmpty() ? rounding : Math.max(rounding, end.width());
        }
        return rounding;
    }

    /** Returns whether the inequality is about one coordinate. */
    private static boolean isBound(Interval[] row) {
        return Arrays.stream(row)
                                .filter(weight -> !weight.equals(Interval.ZERO))
                                .count()
                        == 1
                && !Arrays.stream(row).allMatch(weight -> weight.contains(0));
    }

    private static boolean isEmpty(Interval[] box) {
        return Arrays.stream(box).anyMatch(Interval::isEmpty);
    }

    /**
     * The polytope is bounded if each signed unit vector is a sum of its rows. Computed sums miss by a residual, so with
     * every coordinate x_j at most m s_j in size they give m at most limit + residual m.
     */
    private Interval[] crudeBox() {
        double[] scales = columnScales();
        Interval[] box = new Interval[dimension];
        Arrays.setAll(box, j -> Interval.around(0, scales[j]));
        BoxLp cone = program(box, i -> 0);
        // All rows of a cone meet in one point, where the simplex method may lose its way. These are moved apart,
        // and the cone itself is needed only for a polytope as thin as that.
        BoxLp blunt = program(box, i -> BLUNTNESS * (2 + StrictMath.sin(i)) * size(a[i], scales));
        double size = 0;
        for (int side = 0; side < 2 * dimension; side++) {
            int j = side / 2;
            double direction = side % 2 == 0 ? 1 : -1;
            Inequality sum = maximize(blunt, j, direction);
            sum = isNearUnit(sum, j, direction, scales) ? sum : maximize(cone, j, direction);
            if (!isNearUnit(sum, j, direction, scales)) {
                return emptyBoxOrRefuse(j, direction);
            }
            size = Math.max(size, 2 * sum.limit);
        }
        for (int j = 0; j < dimension; j++) {
            box[j] = Interval.around(0, Rounding.multiplyUp(size, scales[j]));
            if (!box[j].isBounded()) {
                throw new InputException("the polytope is too large to be bounded in doubles");
            }
        }
        return box;
    }

    private boolean isNearUnit(Inequality sum, int coordinate, double direction, double[] scales) {
        Interval residual = Interval.ZERO;
        for (int k = 0; k < dimension; k++) {
            Interval miss = sum.weights.get(k).times(scales[k]).minus(Interval.point(k == coordinate ? direction : 0));
            residual = residual.plus(miss.abs());
        }
        return residual.upper() < 0.5;
    }

    private static double size(Interval[] row, double[] scales) {
        double sum = 0;
        for (int j = 0; j < row.length; j++) {
            sum += row[j].magnitude() * scales[j];
        }
        return sum;
    }

    /** Returns powers of two that bring the columns to one size, so that the units of a coordinate do not matter. */
    private double[] columnScales() {
        double[] sums = new double[dimension];
        int[] counts = new int[dimension];
        for (Interval[] row : a) {
            double largest =
                    Arrays.stream(row).mapToDouble(Interval::magnitude).max().orElse(0);
            boolean mixed = Arrays.stream(row).filter(each -> !each.contains(0)).count() > 1;
            for (int j = 0; mixed && j < dimension; j++) {
                if (!row[j].contains(0)) {
                    sums[j] += Math.getExponent(largest) - Math.getExponent(row[j].magnitude());
                    counts[j]++;
                }
            }
        }
        double[] scales = new double[dimension];
        Arrays.setAll(scales, j -> Math.scalb(1.0, counts[j] == 0 ? 0 : (int) Math.min(500, sums[j] / counts[j])));
        return scales;
    }

    /** Two opposite rows that contradict each other make the set empty, however open it is in other directions. */
    private Interval[] emptyBoxOrRefuse(int coordinate, double direction) {
        for (int i = 0; i < a.length; i++) {
            for (int k = 0; k <= i; k++) {
                double[] multipliers = new double[a.length];
                multipliers[i] = -1;
                multipliers[k] = -1;
                Inequality sum = combine(multipliers);
                if (sum.limit < 0 && sum.weights.stream().allMatch(Interval.ZERO::equals)) {
                    return new Interval[] {Interval.EMPTY};
                }
            }
        }
        throw new InputException("a polytope must be bounded, but nothing limits coordinate " + (coordinate + 1)
                + (direction > 0 ? " from above" : " from below") + "; add a row, or cut a box with halfspaces");
    }

    /** Narrows a box that holds the polytope, and returns whether some side became much shorter. */
    private boolean tighten(Interval[] box) {
        Interval[] before = box.clone();
        BoxLp program = program(before, i -> b[i].midpoint());
        for (int side = 0; side < 2 * dimension && !isEmpty(box); side++) {
            narrow(box, maximize(program, side / 2, side % 2 == 0 ? 1 : -1));
        }
        for (int i = 0; i < a.length && !isEmpty(box); i++) {
            narrow(box, new Inequality(List.of(a[i]), b[i].upper()));
        }
        boolean shrank = false;
        for (int j = 0; j < dimension; j++) {
            shrank |= box[j].width() < 0.5 * before[j].width();
        }
        return shrank;
    }

    private void narrow(Interval[] box, Inequality inequality) {
        Overtime.check();
        for (int j = 0; j < dimension; j++) {
            Interval room = Interval.around(inequality.limit, 0).plus(Interval.NON_POSITIVE);
            for (int k = 0; k < dimension; k++) {
                room = k == j ? room : room.minus(inequality.weights.get(k).times(box[k]));
            }
            if (!inequality.weights.get(j).contains(0)) {
                box[j] = box[j].intersect(room.dividedBy(inequality.weights.get(j)));
            } else if (room.intersect(inequality.weights.get(j).times(box[j])).isEmpty()) {
                box[j] = Interval.EMPTY;
            }
        }
    }

    /** Returns the rows over the box, with these right sides. */
    private BoxLp program(Interval[] box, IntToDoubleFunction limits) {
        double[][] rows = new double[a.length][dimension];
        double[] lower = new double[a.length];
        double[] upper = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            lower[i] = Double.NEGATIVE_INFINITY;
            upper[i] = limits.applyAsDouble(i);
            for (int j = 0; j < dimension; j++) {
                rows[i][j] = a[i][j].midpoint() * box[j].radius();
                upper[i] -= a[i][j].midpoint() * box[j].midpoint();
            }
        }
        return new BoxLp(rows, lower, upper, dimension);
    }

    private Inequality maximize(BoxLp program, int coordinate, double direction) {
        double[] cost = new double[dimension];
        cost[coordinate] = -direction;
        // The multipliers of a program without a solution are of use too: they show the contradiction.
        program.minimize(cost, Overtime::isOver);
        return combine(program.multipliers());
    }

    /** Adds the rows up. The multiplier of an upper bound is negative. */
    private Inequality combine(double[] multipliers) {
        Overtime.check();
        Interval[] weights = new Interval[dimension];
        Arrays.fill(weights, Interval.ZERO);
        Interval limit = Interval.ZERO;
        for (int i = 0; i < a.length; i++) {
            if (multipliers[i] < 0) {
                limit = limit.plus(b[i].times(-multipliers[i]));
                for (int j = 0; j < dimension; j++) {
                    weights[j] = weights[j].plus(a[i][j].times(-multipliers[i]));
                }
            }
        }
        return new Inequality(List.of(weights), limit.upper());
    }
}
