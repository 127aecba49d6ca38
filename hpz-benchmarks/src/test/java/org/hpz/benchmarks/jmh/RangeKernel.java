package org.hpz.benchmarks.jmh;

import java.util.List;
import java.util.stream.Stream;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.internal.support.Ranges;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.PreparedPart;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Both bounds of one row of a leaf, to a thousandth of its range. */
public class RangeKernel extends Kernel {
    @Param({"2", "7"})
    public int factors;

    @Param({"0", "3"})
    public int constraints;

    private Polynomial row;
    private List<Constraint> cuts;

    @Setup
    public void prepare() {
        Basis basis = basis(factors, 4, 30);
        row = row(basis);
        cuts = Stream.generate(() -> Constraint.nonPositive(row(basis)))
                .limit(constraints)
                .toList();
    }

    @Benchmark
    public Interval range() {
        PreparedPart prepared = new BranchAndBound().prepare(new Part(List.of(row), cuts));
        return Ranges.of(prepared, row, row.range().width() / 1000, Budget.nodes(1));
    }
}
