package org.hpz.reach.internal.engine.strategy.linear;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.flow.affine.AffineFlow;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.monitor.Monitor;

/** Reads a monitor's violation from the ranges of its affine comparisons. Any other comparison may hold anywhere. */
final class LinearMonitor {
    private final Test violation;
    private final boolean total;

    /** The direction of each slot that has one. */
    private final Map<Integer, Integer> directions = new HashMap<>();

    /** The ends of the window, in steps of the run. */
    private final Interval from;

    private final Interval to;

    /** Adds its directions to those beyond the flow's coordinates. */
    LinearMonitor(ModelData model, AffineFlow flow, Monitor monitor, int parts, List<List<Interval>> others) {
        ProgramBuilder builder = new ProgramBuilder(model.variables());
        this.violation = builder.add(monitor.violation());
        Program program = builder.build();
        this.total = program.nodes().stream().allMatch(node -> node.domainSlot() < 0);
        violation.forEachSlot(slot -> {
            List<Interval> direction = directions.containsKey(slot) ? null : flow.direction(program, slot);
            if (direction != null) {
                directions.put(slot, flow.size + others.size());
                others.add(direction);
            }
        });
        Property.During during = Objects.requireNonNull(monitor.property().during());
        this.from = inSteps(during.from(), model, parts);
        this.to = inSteps(during.to(), model, parts);
    }

    private static Interval inSteps(Expr time, ModelData model, int parts) {
        Expr steps = time.dividedBy(model.time().step()).times(Expr.number(parts));
        return Objects.requireNonNull(ProgramBuilder.constant(steps)).enclosure();
    }

    /** Returns whether its condition is defined everywhere. */
    boolean isTotal() {
        return total;
    }

    /** Bounds the depth of a violation at the end of so many steps. */
    double depthAt(long steps, Supports supports) {
        return from.lower() <= (double) steps && (double) steps <= to.upper()
                ? depth(supports::now)
                : Double.NEGATIVE_INFINITY;
    }

    /** Does the same for the inside of the last of these steps. */
    double depthBefore(long steps, Supports supports) {
        return from.lower() < (double) steps && (double) (steps - 1) < to.upper()
                ? depth(supports::passed)
                : Double.NEGATIVE_INFINITY;
    }

    private double depth(IntFunction<Interval> ranges) {
        double depth = robustness(violation, ranges);
        return depth < 0 ? depth : Math.max(depth, Double.MIN_NORMAL);
    }

    private double robustness(Test test, IntFunction<Interval> ranges) {
        if (test instanceof Test.Junction junction) {
            DoubleStream parts = junction.operands().stream().mapToDouble(part -> robustness(part, ranges));
            return junction.all()
                    ? parts.min().orElse(Double.POSITIVE_INFINITY)
                    : parts.max().orElse(Double.NEGATIVE_INFINITY);
        }
        Test.Sign sign = (Test.Sign) test;
        Integer direction = directions.get(sign.slot());
        return direction == null ? Double.POSITIVE_INFINITY : depthOf(sign, ranges.apply(direction));
    }

    private static double depthOf(Test.Sign sign, Interval range) {
        boolean above = (sign.signs() & Test.POSITIVE) != 0;
        boolean below = (sign.signs() & Test.NEGATIVE) != 0;
        if (above != below) {
            return above ? range.upper() : -range.lower();
        }
        return above ? range.magnitude() : Math.min(range.upper(), -range.lower());
    }
}
