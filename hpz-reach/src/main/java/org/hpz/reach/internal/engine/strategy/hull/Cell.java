package org.hpz.reach.internal.engine.strategy.hull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.relaxation.AffineBound;
import org.hpz.reach.internal.relaxation.Circuit;
import org.hpz.reach.internal.relaxation.Cone;
import org.hpz.reach.internal.relaxation.Relaxation;
import org.jspecify.annotations.Nullable;

/**
 * A part of a hull, times the inputs, on which a circuit is relaxed: the points at which some gates lie within limits. A cell
 * without a source belongs to a leaf of the initial set. One thread narrows it; afterwards threads may share it.
 */
final class Cell {
    final @Nullable Hull source;
    final Relaxation relaxation;

    /** The box of the circuit's columns. */
    final double[] lower;

    final double[] upper;

    /** The limits, as rows in the columns. */
    final List<Halfspace> guards = new ArrayList<>();

    /** The number of the first columns, beyond which no guard or cut reads any. */
    int constrained;

    private final List<Circuit.Limit> limits;

    /** Returns the cell of a whole hull at a step. */
    static Cell of(@Nullable Hull source, Circuit circuit, int step) {
        Cell cell = new Cell(
                source, new Relaxation(circuit, source == null ? List.of() : source.box(), step), circuit.limits());
        circuit.limits().forEach(limit -> cell.narrow(limit.gate(), limit.bounds()));
        cell.writeGuards();
        return cell;
    }

    private Cell(@Nullable Hull source, Relaxation relaxation, List<Circuit.Limit> limits) {
        this.source = source;
        this.relaxation = relaxation;
        this.limits = new ArrayList<>(limits);
        this.lower = new double[relaxation.circuit().columns()];
        this.upper = new double[lower.length];
    }

    Cell copy() {
        Cell copy = new Cell(source, relaxation.copy(), limits);
        copy.writeGuards();
        return copy;
    }

    /** Returns the part on which a gate lies in a range and has one of some signs. */
    Cell where(int gate, Interval range, int signs) {
        Cell part = new Cell(source, relaxation.copy(), limits);
        Interval bounds = range.intersect(Test.closureOf(signs));
        for (Circuit.Limit limit : limits) {
            bounds = limit.gate() == gate ? bounds.intersect(limit.bounds()) : bounds;
        }
        part.limits.removeIf(limit -> limit.gate() == gate);
        part.limits.add(new Circuit.Limit(gate, bounds));
        part.relaxation.restrict(gate, range, signs);
        part.writeGuards();
        return part;
    }

    /** Takes in a range that is proved to hold a gate. */
    void narrow(int gate, Interval range) {
        if (!relaxation.isEmpty()) {
            relaxation.restrict(gate, range, Test.ANY_SIGN);
        }
    }

    /** Writes the box and the guards anew, as tight as the relaxation now is. */
    void writeGuards() {
        guards.clear();
        constrained = coordinates();
        if (relaxation.isEmpty()) {
            return;
        }
        double[] wideLower = new double[lower.length];
        double[] wideUpper = new double[lower.length];
        for (int j = 0; j < lower.length; j++) {
            lower[j] = relaxation.range(j).lower();
            upper[j] = relaxation.range(j).upper();
            wideLower[j] = source != null && j < source.lower.length ? source.lower[j] : -1;
            wideUpper[j] = source != null && j < source.lower.length ? source.upper[j] : 1;
        }
        for (Circuit.Limit limit : limits) {
            Cone cone = relaxation.cone(limit.gate());
            for (int sign = -1; sign <= 1; sign += 2) {
                double least =
                        sign > 0 ? limit.bounds().lower() : -limit.bounds().upper();
                if (least > Double.NEGATIVE_INFINITY) {
                    AffineBound most = cone.bound(new double[] {sign}, null, cone.newArray());
                    double[] normal =
                            Arrays.stream(most.slopes).map(slope -> -slope).toArray();
                    Halfspace guard =
                            Halfspace.within(normal, Rounding.addUp(most.constant, -least), wideLower, wideUpper);
                    if (guard != null) {
                        guards.add(guard);
                        for (int j = constrained; j < normal.length; j++) {
                            constrained = normal[j] == 0 ? constrained : j + 1;
                        }
                    }
                }
            }
        }
    }

    /** Returns the number of columns that are the source's coordinates. */
    int coordinates() {
        return relaxation.circuit().coordinates();
    }

    /** Returns by how much a point of the columns misses the guards, in plain floating point. It is negative well inside. */
    double violation(double[] columns) {
        double most = -1;
        for (int g = 0; g < guards.size(); g++) {
            most = Math.max(most, LinearProgram.dot(guards.get(g).normal, columns) - guards.get(g).limit);
        }
        return most;
    }
}
