package org.hpz.benchmarks.jmh;

import org.hpz.core.Basis;
import org.hpz.core.Polynomial;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The product of two rows. */
public class ProductKernel extends Kernel {
    @Param({"2", "7"})
    public int factors;

    @Param({"2", "4"})
    public int order;

    private Polynomial left;
    private Polynomial right;

    @Setup
    public void prepare() {
        Basis basis = basis(factors, order, 30);
        left = row(basis);
        right = row(basis);
    }

    @Benchmark
    public Polynomial truncated() {
        return left.timesTruncated(right);
    }

    @Benchmark
    public Polynomial exact() {
        return left.times(right);
    }
}
