package org.hpz.benchmarks.jmh;

import java.util.List;
import java.util.stream.Stream;
import org.hpz.core.Hpz;
import org.hpz.core.Tuple;
import org.hpz.core.expr.Expressions;
import org.hpz.core.expr.VectorFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The set operations, on hybrid zonotopes in three dimensions with two binary factors and two constraints. */
public class SetKernel extends Kernel {
    @Param({"10", "100"})
    public int generators;

    private List<Hpz> sets;
    private double[][] matrix;
    private VectorFunction quadratic;

    @Setup
    public void prepare() {
        sets = Stream.generate(() -> Hpz.hybridZonotope(
                        vector(3), matrix(3, generators), matrix(3, 2), matrix(2, generators), matrix(2, 2), vector(2)))
                .limit(10)
                .toList();
        matrix = matrix(3, 3);
        quadratic = VectorFunction.of(3, List.of(Expressions.parse("x*y + z", List.of("x", "y", "z"))));
    }

    @Benchmark
    public Hpz linearMap() {
        return sets.get(0).linearMap(matrix);
    }

    @Benchmark
    public Hpz minkowskiSum() {
        return sets.get(0).minkowskiSum(sets.get(1));
    }

    @Benchmark
    public Hpz intersection() {
        return sets.get(0).intersect(sets.get(1));
    }

    @Benchmark
    public Hpz halfspace() {
        return sets.get(0).intersectHalfspace(matrix[0], 0);
    }

    @Benchmark
    public Hpz quadraticImage() {
        return sets.get(0).image(quadratic);
    }

    /** A union only lists its operands; the work is in writing it as one tuple. */
    @Benchmark
    public Tuple unionOfTenAsTuple() {
        return Hpz.union(sets).tuple();
    }
}
