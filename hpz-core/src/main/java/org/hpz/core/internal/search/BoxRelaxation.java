package org.hpz.core.internal.search;

import java.util.Arrays;
import org.hpz.core.Monomial;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.core.internal.number.Rounding;

/**
 * A linear program that every point of a box satisfies if it meets the rows, rounding included. Each monomial of the
 * {@link CenteredForm} is one column that all rows share, so what cancels between rows cancels here too. An even monomial
 * q lies in [0, 1], and its column is 2 q - 1.
 */
final class BoxRelaxation {
    /** Beyond this many entries the dense tables would crowd a small heap. */
    private static final double MOST_ENTRIES = 4e6;

    /** Covers the underflow of a power that a binomial coefficient then magnifies. */
    private static final double UNDERFLOW = 1e-150;

    final Problem problem;
    final CenteredForm expansion;

    /** The problem's rows that the program holds, followed by the objective. */
    final BoundedRow[] rows;

    /** For each column of the expansion, its column in the program, or -1. */
    final int[] slots;

    /** The reverse of {@link #slots}. */
    final int[] columns;

    // For each of the rows: its value is the constant plus the entries times the columns, give or take the other two.
    final double[][] entries;
    final double[] constant;
    final double[] remainder;
    final double[] rounding;

    /** Numbers the columns. The expansion must be at the box. */
    BoxRelaxation(Problem problem, CenteredForm expansion, BoundedRow[] constraints) {
        this.problem = problem;
        this.expansion = expansion;
        this.rows = Arrays.copyOf(constraints, constraints.length + 1);
        rows[constraints.length] = problem.objective;
        this.slots = new int[expansion.columnCount()];
        this.columns = numberColumns();
        this.entries = new double[rows.length][];
        this.constant = new double[rows.length];
        this.remainder = new double[rows.length];
        this.rounding = new double[rows.length];
    }

    boolean isTooLarge() {
        return rows.length > 1 && (double) rows.length * (rows.length + columns.length) > MOST_ENTRIES;
    }

    /** Fills the tables and returns the program, whose cost lacks the {@link #costOffset}. */
    LinearProgram build() {
        int height = rows.length - 1;
        double[] lower = new double[height];
        double[] upper = new double[height];
        for (int i = 0; i < height; i++) {
            fill(i);
            lower[i] = Rounding.addDown(Rounding.addDown(rows[i].lower, -constant[i]), -error(i));
            upper[i] = Rounding.addUp(Rounding.addUp(rows[i].upper, -constant[i]), error(i));
        }
        fill(height);
        return new LinearProgram(Arrays.copyOf(entries, height), lower, upper, entries[height]);
    }

    /** Returns a lower bound of the objective minus the program's cost. */
    double costOffset() {
        return Rounding.addDown(constant[rows.length - 1], -error(rows.length - 1));
    }

    double error(int row) {
        return Rounding.addUp(remainder[row], rounding[row]);
    }

    /** Returns for each column of a variable the column of its square, or -1. */
    int[] squares() {
        int[] squares = new int[columns.length];
        Arrays.fill(squares, -1);
        for (int slot = 0; slot < columns.length; slot++) {
            Monomial monomial = expansion.column(columns[slot]);
            if (monomial.degree() == 2 && monomial.length() == 1 && slots[monomial.place(0)] >= 0) {
                squares[slots[monomial.place(0)]] = slot;
            }
        }
        return squares;
    }

    /** Returns the point of the box that a solution of the program stands for. */
    double[] point(double[] solution, Box box) {
        double[] point = new double[problem.variables()];
        for (int j = 0; j < point.length; j++) {
            double t = slots[j] < 0 ? 0 : solution[slots[j]];
            point[j] = box.clamp(j, expansion.center(j) + expansion.radius(j) * t);
        }
        return point;
    }

    private int[] numberColumns() {
        Arrays.fill(slots, -1);
        int[] used = new int[slots.length];
        int count = 0;
        for (BoundedRow row : rows) {
            for (int term : row.terms) {
                int[] targets = expansion.targets(term);
                double[] values = expansion.values(term);
                for (int k = 0; k < targets.length; k++) {
                    int column = targets[k];
                    // A variable keeps its column at a stationary point too, for the sake of its square.
                    boolean matters = column != CenteredForm.CONSTANT
                            && (column < problem.variables() ? expansion.radius(column) > 0 : values[k] != 0);
                    if (matters && slots[column] < 0) {
                        slots[column] = count;
                        used[count++] = column;
                    }
                }
            }
        }
        return Arrays.copyOf(used, count);
    }

    private void fill(int i) {
        BoundedRow row = rows[i];
        double[] dense = new double[columns.length];
        double magnitude = 0;
        double roundings = 0;
        double dropped = 0;
        for (int k = 0; k < row.terms.length; k++) {
            int term = row.terms[k];
            int[] targets = expansion.targets(term);
            double[] values = expansion.values(term);
            for (int e = 0; e < targets.length; e++) {
                if (targets[e] == CenteredForm.CONSTANT) {
                    constant[i] += row.coefficients[k] * values[e];
                } else if (values[e] != 0) {
                    dense[slots[targets[e]]] += row.coefficients[k] * values[e];
                }
            }
            double size = Math.abs(row.coefficients[k]);
            magnitude += size * expansion.magnitude(term);
            roundings += size * (expansion.magnitude(term) * expansion.roundings(term) + UNDERFLOW);
            dropped += size * expansion.remainder(term);
        }
        int halved = halveEvenColumns(i, dense);
        entries[i] = dense;
        remainder[i] = Rounding.inflate(dropped, row.terms.length + 1);
        rounding[i] = Rounding.sumError(magnitude, row.terms.length + halved + 2) + Rounding.sumError(roundings, 0);
        if (!Double.isFinite(magnitude + roundings)) {
            Arrays.fill(dense, 0);
            constant[i] = 0;
            rounding[i] = Double.POSITIVE_INFINITY;
        }
    }

    private int halveEvenColumns(int i, double[] dense) {
        int count = 0;
        for (int slot = 0; slot < dense.length; slot++) {
            if (dense[slot] != 0 && expansion.column(columns[slot]).isEven()) {
                dense[slot] /= 2;
                constant[i] += dense[slot];
                count++;
            }
        }
        return count;
    }
}
