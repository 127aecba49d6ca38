package org.hpz.core.internal.search;

import java.util.Arrays;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.core.internal.lp.LinearSolution;
import org.hpz.core.spi.Budget;

/**
 * Finds better multipliers by holding each square's column above its parabola. Without this the work for an ellipsoid
 * doubles with every dimension. Each parabola is a chain of segments, since columns cost the simplex less than rows.
 */
final class Parabolas {
    private static final int SEGMENTS = 32;

    /** With fewer squares out of place, branching on them is as quick. */
    private static final int FEWEST = 3;

    private static final int MOST = 100;

    private Parabolas() {}

    /** Returns a solution for the same rows and columns: the given one, where another is not worth the work. */
    static LinearSolution refine(LinearProgram program, int[] squares, LinearSolution first, Budget budget) {
        int count = 0;
        int misplaced = 0;
        for (int j = 0; j < squares.length; j++) {
            if (squares[j] >= 0) {
                count++;
                misplaced += first.point[squares[j]] < 2 * first.point[j] * first.point[j] - 1.05 ? 1 : 0;
            }
        }
        if (misplaced < FEWEST || count > MOST) {
            return first;
        }
        LinearSolution second = LinearSolution.of(extend(program, squares, count), budget);
        double[] multipliers = Arrays.copyOf(second.multipliers, program.rows.length);
        return new LinearSolution(second.feasible, Arrays.copyOf(second.point, squares.length), multipliers);
    }

    private static LinearProgram extend(LinearProgram program, int[] squares, int count) {
        int height = program.rows.length;
        int width = squares.length + count * SEGMENTS;
        double[][] rows = new double[height + 2 * count][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = i < height ? Arrays.copyOf(program.rows[i], width) : new double[width];
        }
        double[] lower = Arrays.copyOf(program.lower, rows.length);
        double[] upper = Arrays.copyOf(program.upper, rows.length);
        int row = height;
        int column = squares.length;
        for (int j = 0; j < squares.length; j++) {
            if (squares[j] >= 0) {
                rows[row][j] = 1;
                rows[row + 1][squares[j]] = 1;
                for (int s = 0; s < SEGMENTS; s++) {
                    double middle = (2 * s + 1.0) / SEGMENTS - 1;
                    rows[row][column] = -1.0 / SEGMENTS;
                    rows[row + 1][column++] = -4 * middle / SEGMENTS;
                }
                // Lowered by the height of a chord above the parabola, so that the chain stays below it.
                lower[row + 1] = 1 - 2.0 / (SEGMENTS * SEGMENTS);
                upper[row + 1] = Double.POSITIVE_INFINITY;
                row += 2;
            }
        }
        return new LinearProgram(rows, lower, upper, Arrays.copyOf(program.cost, width));
    }
}
