package org.hpz.benchmarks.jmh;

import java.util.Arrays;
import org.hpz.core.internal.lp.BoxLp;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A dense LP with equality rows over the unit box, solved from scratch. It has four columns for each row. */
public class LpKernel extends Kernel {
    @Param({"3", "10", "50"})
    public int rows;

    private double[][] matrix;
    private double[] sides;
    private double[] cost;

    @Setup
    public void prepare() {
        matrix = matrix(rows, 4 * rows);
        // The point (0.5, ..., 0.5) is feasible.
        sides = Arrays.stream(matrix)
                .mapToDouble(row -> Arrays.stream(row).sum() / 2)
                .toArray();
        cost = vector(4 * rows);
    }

    @Benchmark
    public double[] minimize() {
        BoxLp lp = new BoxLp(matrix, sides, sides, cost.length);
        if (!lp.minimize(cost)) {
            throw new IllegalStateException("a feasible LP was called infeasible");
        }
        return lp.multipliers();
    }
}
