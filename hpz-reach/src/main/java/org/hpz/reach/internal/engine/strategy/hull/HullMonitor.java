package org.hpz.reach.internal.engine.strategy.hull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.relaxation.Circuit;

/** Reads a monitor's violation on hulls. Threads may share it. */
final class HullMonitor {
    /** The share of a comparison's range to which a depth or a margin is bounded. */
    private static final double PRECISION = 0.005;

    private final Circuit circuit;
    private final Test violation;

    /** The gates that the violation compares with zero. */
    private final int[] compared;

    HullMonitor(Transition transition, Condition condition) {
        ModelData model = transition.model();
        ProgramBuilder builder = new ProgramBuilder(model.stepVariable() + 1);
        Test test = builder.add(condition);
        // The condition reads no inputs, so zeros stand in for them.
        Part inputs = new Part(Collections.nCopies(model.inputs().size(), Polynomial.ZERO), List.of());
        this.circuit = Circuit.of(builder.build(), transition.denominators(), inputs);
        this.violation = circuit.test(test);
        IntStream.Builder gates = IntStream.builder();
        violation.forEachSlot(gates);
        this.compared = gates.build().distinct().toArray();
    }

    /** Bounds how deeply a hull violates the monitor at step k. That is not positive only if it is proved not to. */
    double depth(Hull hull, int k, Resolution resolution, SupportSearch search) {
        Cell whole = Cell.of(hull, circuit, k);
        if (whole.relaxation.isEmpty()) {
            return Double.NEGATIVE_INFINITY;
        }
        boolean open = whole.relaxation.decide(violation) != Test.Truth.FALSE;
        double depth = robustness(whole, violation, open ? resolution.passes() : 0, search);
        if (depth < 0 || !open) {
            return Math.min(depth, 0);
        }
        Subdivision subdivision =
                new Subdivision(search, resolution, resolution.forks() == 0 ? resolution.urgent() : resolution.slack());
        List<Subdivision.Start> starts = new ArrayList<>();
        for (Cell cell : subdivision.divide(whole, List.of(violation))) {
            if (cell.relaxation.decide(violation) != Test.Truth.FALSE) {
                starts.add(new Subdivision.Start(cell, compared));
            }
        }
        double[] weights = Arrays.stream(compared)
                .mapToDouble(gate -> 1 / (whole.relaxation.range(gate).width() + Double.MIN_NORMAL))
                .toArray();
        double deepest = 0;
        for (Edge edge : subdivision.edges(starts, weights)) {
            if (search.mayHavePoints(edge.cell, resolution.passes())) {
                deepest = Math.max(
                        deepest,
                        Math.max(Double.MIN_NORMAL, Math.min(depth, robustness(edge.cell, violation, 0, search))));
            }
        }
        return deepest;
    }

    /** Bounds how deeply a test holds anywhere on a cell. A negative bound is a proved margin by which it fails. */
    private static double robustness(Cell cell, Test test, int passes, SupportSearch search) {
        if (test instanceof Test.Junction junction) {
            DoubleStream parts =
                    junction.operands().stream().mapToDouble(part -> robustness(cell, part, passes, search));
            return junction.all()
                    ? parts.min().orElse(Double.POSITIVE_INFINITY)
                    : parts.max().orElse(Double.NEGATIVE_INFINITY);
        }
        Test.Sign sign = (Test.Sign) test;
        boolean above = (sign.signs() & Test.POSITIVE) != 0;
        boolean below = (sign.signs() & Test.NEGATIVE) != 0;
        if (above != below) {
            return ceiling(cell, sign.slot(), above ? 1 : -1, passes, search);
        }
        double up = ceiling(cell, sign.slot(), 1, passes, search);
        double down = ceiling(cell, sign.slot(), -1, passes, search);
        return above ? Math.max(up, down) : Math.min(up, down);
    }

    private static double ceiling(Cell cell, int gate, int sign, int passes, SupportSearch search) {
        double tolerance = PRECISION * cell.relaxation.range(gate).width();
        return search.bound(cell, gate, sign, -tolerance, tolerance, passes);
    }
}
