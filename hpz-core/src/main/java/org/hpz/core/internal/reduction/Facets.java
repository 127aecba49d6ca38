package org.hpz.core.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.core.internal.support.Ranges;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.PreparedPart;
import org.jspecify.annotations.Nullable;

/**
 * Covers a nearly linear part by a polytope. The normals are guessed from its generators and constraints; how far the
 * part goes along each is bounded rigorously.
 */
public final class Facets {
    /** The most coordinates with a length for which true facets are looked for; beyond, diagonals stand in for them. */
    static final int MAX_DIMENSION = 4;

    /** The most generators whose facets are tried, by dimension. In the plane each gives only one. */
    private static final int[] GENERATORS = {0, 0, 26, 6, 7};

    private static final double PARALLEL = 1 - 1e-9;

    /** A halfspace must cut off this share of the box's span. */
    private static final double CUTTING = 1e-3;

    /** Beyond this many coordinates even the diagonals are too many. */
    private static final int MAX_DIAGONAL_DIMENSION = 12;

    private final Part part;
    private final Basis basis;
    private final PreparedPart prepared;
    private final Budget budget;
    private final CutBox polytope;

    /** The coordinates that have a length. Vectors here are in these alone, each in units of the part's own width. */
    private final int[] active;

    private final List<double[]> tried = new ArrayList<>();

    private Facets(Part part, PreparedPart prepared, List<Interval> box, Budget budget) {
        this.part = part;
        this.basis = part.values().get(0).basis();
        this.prepared = prepared;
        this.budget = budget;
        this.polytope = CutBox.of(box);
        int[] found = new int[box.size()];
        int count = 0;
        for (int i = 0; i < found.length; i++) {
            if (Grid.hasLength(box.get(i))) {
                found[count++] = i;
            }
        }
        this.active = Arrays.copyOf(found, count);
    }

    /** Returns a polytope that holds a bounded part whose rows are on one basis, or null if that is found to be empty. */
    static @Nullable CutBox around(Part part, PreparedPart prepared, Budget budget) {
        List<Interval> box = new ArrayList<>(part.values().size());
        for (Polynomial value : part.values()) {
            Interval range = range(part, prepared, value, budget);
            if (range.isEmpty()) {
                return null;
            }
            box.add(range);
        }
        return within(box, part, prepared, budget);
    }

    /** Cuts a bounded box, so that it still holds all that it holds of a part whose rows are on one basis. */
    public static CutBox within(List<Interval> box, Part part, PreparedPart prepared, Budget budget) {
        Facets facets = new Facets(part, prepared, box, budget);
        int dimension = facets.active.length;
        if (dimension >= 2 && dimension <= MAX_DIMENSION) {
            facets.addThoseOfGenerators();
            facets.addThoseOfConstraints();
        } else if (dimension <= MAX_DIAGONAL_DIMENSION) {
            facets.addDiagonals();
        }
        return facets.polytope;
    }

    private static Interval range(Part part, PreparedPart prepared, Polynomial row, Budget budget) {
        return part.constraints().isEmpty() || row.spread() == 0
                ? row.range()
                : Ranges.of(prepared, row, Double.POSITIVE_INFINITY, budget);
    }

    private void addDiagonals() {
        for (int first = 0; first < active.length; first++) {
            for (int second = 0; second < first; second++) {
                for (int sign = -1; sign <= 1; sign += 2) {
                    double[] normal = new double[active.length];
                    normal[first] = 1;
                    normal[second] = sign;
                    add(normal);
                }
            }
        }
    }

    private double width(int index) {
        return polytope.upper[active[index]] - polytope.lower[active[index]];
    }

    private double[] column(int term) {
        double[] column = new double[active.length];
        for (int i = 0; i < column.length; i++) {
            column[i] = part.values().get(active[i]).coefficient(term) / width(i);
        }
        return column;
    }

    private void addThoseOfGenerators() {

        List<double[]> columns = new ArrayList<>();
        for (int term = 1; term < basis.size(); term++) {
            if (term <= basis.headFactorCount() || term >= basis.headSize()) {
                double[] column = column(term);
                if (LinearProgram.dot(column, column) > 1e-8) {
                    columns.add(column);
                }
            }
        }
        if (columns.size() > GENERATORS[active.length]) {
            columns.sort(Comparator.comparingDouble(column -> -LinearProgram.dot(column, column)));
            columns = columns.subList(0, GENERATORS[active.length]);
        }
        for (int i = 0; i < active.length && active.length > 2 && columns.size() < active.length + 1; i++) {
            double[] axis = new double[active.length];
            axis[i] = 1;
            columns.add(axis);
        }
        choose(columns, 0, new double[active.length - 1][], 0);
    }

    /** Tries the normal of each choice of one column fewer than there are coordinates. */
    private void choose(List<double[]> columns, int from, double[][] chosen, int count) {
        if (count == chosen.length) {
            add(cross(chosen));
            return;
        }
        for (int j = from; j < columns.size(); j++) {
            chosen[count] = columns.get(j);
            choose(columns, j + 1, chosen, count + 1);
        }
    }

    /**
     * A constraint's normal is the direction whose combination of the values comes nearest to its row, in the head's linear
     * terms or, if it has none, in the generators. A small ridge keeps the normal equations solvable where the step flattens the cell.
     */
    private void addThoseOfConstraints() {
        int d = active.length;
        for (Constraint constraint : part.constraints()) {
            double[][] equations = new double[d][d + 1];
            double trace = 0;
            boolean ofInputs = true;
            for (int term = 1; term <= basis.headFactorCount(); term++) {
                ofInputs &= constraint.row().coefficient(term) == 0;
            }
            int end = ofInputs ? basis.size() : 1 + basis.headFactorCount();
            for (int term = ofInputs ? basis.headSize() : 1; term < end; term++) {
                double[] column = column(term);
                trace += LinearProgram.dot(column, column);
                for (int i = 0; i < d; i++) {
                    for (int j = 0; j < d; j++) {
                        equations[i][j] += column[i] * column[j];
                    }
                    equations[i][d] += column[i] * constraint.row().coefficient(term);
                }
            }
            for (int i = 0; i < d; i++) {
                equations[i][i] += 1e-10 * trace;
            }
            add(Arrays.copyOf(cross(equations), d));
        }
    }

    /** Returns a vector at right angles to rows that are one fewer than their length. */
    private static double[] cross(double[][] rows) {
        double[] normal = new double[rows.length + 1];
        for (int i = 0; i < normal.length; i++) {
            normal[i] = (i % 2 == 0 ? 1 : -1) * minor(rows, 0, 1 << i);
        }
        return normal;
    }

    /** Returns the determinant of the rows from one on, without the columns in a bit set. */
    private static double minor(double[][] rows, int row, int without) {
        if (row == rows.length) {
            return 1;
        }
        double sum = 0;
        int sign = 1;
        for (int column = 0; column <= rows.length; column++) {
            if ((without & (1 << column)) == 0) {
                sum += sign * rows[row][column] * minor(rows, row + 1, without | (1 << column));
                sign = -sign;
            }
        }
        return sum;
    }

    private void add(double[] scaled) {
        double length = Math.sqrt(LinearProgram.dot(scaled, scaled));
        if (!(length > 1e-150 && length < 1e150)) {
            return;
        }
        double[] normal = new double[polytope.lower.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] /= length;
            if (Math.abs(scaled[i]) > PARALLEL) {
                return;
            }
            normal[active[i]] = Math.abs(scaled[i]) < 1e-9 ? 0 : scaled[i] / width(i);
        }
        for (double[] other : tried) {
            if (Math.abs(LinearProgram.dot(scaled, other)) > PARALLEL) {
                return;
            }
        }
        tried.add(scaled);
        Interval range = range(part, prepared, CutBox.along(normal, part.values()), budget);
        if (range.isBounded()) {
            double[] opposite = new double[normal.length];
            Arrays.setAll(opposite, i -> -normal[i]);
            cut(normal, range.upper());
            cut(opposite, -range.lower());
        }
    }

    private void cut(double[] normal, double offset) {
        if (polytope.most(normal) - offset > CUTTING * polytope.span(normal)) {
            polytope.cut(normal, offset);
        }
    }
}
