package org.hpz.reach.internal.trajectory.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.internal.lp.BoxLp;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.ScenarioSpace;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.hpz.reach.internal.trajectory.tape.Doubles;
import org.hpz.reach.internal.trajectory.tape.PointConditions;
import org.jspecify.annotations.Nullable;

/**
 * The guards behind which a climb has found lower ground. With modes, a maximum often lies right at such a jump, and
 * the way to it leads along the guard.
 */
final class ActiveSet {
    /** A long trajectory can graze a guard at each of its switches. Beyond so many, the oldest is forgotten. */
    private static final int MAX_ROWS = 16;

    /** The nominal work of a linear program, for each of its coefficients. */
    private static final long ENTRY_WORK = 20;

    private final UnrolledModel unrolled;
    private final Adjoint adjoint;
    private final List<Linearised> members = new ArrayList<>();
    private long work;

    /** A constraint, linearised at the current run so that it holds where {@code value + slopes . move} is positive. */
    private static final class Linearised {
        final PathConstraint constraint;
        final double[] slopes;
        double value;
        int direction;

        /** How far to stay away because the constraint curves. */
        double bend;

        Linearised(PathConstraint constraint, int size) {
            this.constraint = constraint;
            this.slopes = new double[size];
        }
    }

    ActiveSet(UnrolledModel unrolled, Adjoint adjoint) {
        this.unrolled = unrolled;
        this.adjoint = adjoint;
    }

    void clear() {
        members.clear();
    }

    /** Returns the nominal work of all linear programs. */
    long work() {
        return work;
    }

    boolean isEmpty() {
        return members.isEmpty();
    }

    /** Returns the comparisons that the climb has kept to. */
    List<PathConstraint> constraints() {
        List<PathConstraint> constraints = new ArrayList<>();
        for (Linearised member : members) {
            constraints.add(member.constraint);
        }
        return constraints;
    }

    /** Learns from a trial that branched differently at a step. Returns false if that teaches nothing. */
    boolean learn(Rollout current, Rollout trial, int step, int size) {
        PathConstraint constraint = crossed(current, trial, step);
        if (constraint == null) {
            return false;
        }
        double actual = trial.values[constraint.sign().slot()];
        for (Linearised member : members) {
            if (member.constraint.isSameAs(constraint)) {
                double expected = member.value;
                for (int i = 0; i < size; i++) {
                    expected += member.slopes[i] * (trial.scenario.z[i] - current.scenario.z[i]);
                }
                boolean first = member.bend == 0;
                member.bend = Math.max(member.bend, 1.2 * (expected - member.direction * actual));
                return first && member.bend > 0;
            }
        }
        Linearised member = new Linearised(constraint, size);
        if (constraint.isEquality() || !linearise(member, current)) {
            return false;
        }
        if (members.size() == MAX_ROWS) {
            members.remove(0);
        }
        return members.add(member);
    }

    private @Nullable PathConstraint crossed(Rollout current, Rollout trial, int step) {
        current.load(step);
        trial.load(step);
        int mode = current.taken[step];
        if (mode < 0 || mode != trial.taken[step]) {
            Test.Sign sign =
                    mode < 0 ? null : PointConditions.broken(unrolled.guards[mode], current.values, trial.values);
            return sign == null ? null : new PathConstraint(step, sign, PathConstraint.GUARDS);
        }
        for (int[] schedule : new int[][] {unrolled.guardSchedule, unrolled.modeSchedule[mode]}) {
            for (int slot : schedule) {
                Node node = unrolled.tape.nodes[slot];
                if (node.op() == Node.Op.IF) {
                    boolean held = PointConditions.decide(node.test(), current.values) == PointConditions.HOLDS;
                    Test.Sign sign = PointConditions.broken(
                            held ? node.test() : node.test().negate(), current.values, trial.values);
                    if (sign != null) {
                        return new PathConstraint(step, sign, mode);
                    }
                }
            }
        }
        return null;
    }

    private boolean linearise(Linearised member, Rollout run) {
        Arrays.fill(member.slopes, 0);
        double value = adjoint.ofConstraint(run, member.constraint, member.slopes);
        member.direction = PointConditions.direction(member.constraint.sign(), value);
        member.value = member.direction * value;
        for (int i = 0; i < member.slopes.length; i++) {
            member.slopes[i] *= member.direction;
        }
        double reach = unrolled.space.reach(member.slopes, member.slopes.length);
        return member.value >= 0 && reach > 0 && Double.isFinite(reach);
    }

    /** Follows the climb to a new run with the same branches. */
    void moveTo(Rollout run) {
        for (int i = members.size() - 1; i >= 0; i--) {
            members.get(i).bend = 0;
            if (!linearise(members.get(i), run)) {
                members.remove(i);
            }
        }
    }

    /** Notes that the strides shrink by a factor, and returns whether any constraint curves. */
    boolean shrink(double factor) {
        boolean curved = false;
        for (Linearised member : members) {
            curved |= member.bend > 0;
            member.bend *= factor * factor;
        }
        return curved;
    }

    /**
     * Writes the best point within the strides and behind all constraints, by the gradient. Returns false if there is
     * none.
     */
    boolean bestPoint(double[] from, double[] gradient, double[] strides, int size, double[] target) {
        ScenarioSpace space = unrolled.space;
        double[] middle = new double[size];
        double[] radius = new double[size];
        double[] cost = new double[size];
        for (int i = 0; i < size; i++) {
            boolean matters = gradient[i] != 0;
            for (int row = 0; row < members.size() && !matters; row++) {
                matters = members.get(row).slopes[i] != 0;
            }
            double stride = matters ? strides[i] * space.width(i) : 0;
            double low = Math.max(space.low[i], from[i] - stride);
            double high = Math.min(space.high[i], from[i] + stride);
            middle[i] = 0.5 * low + 0.5 * high;
            radius[i] = 0.5 * (high - low);
            cost[i] = -gradient[i] * radius[i];
        }
        double[][] rows = new double[members.size()][size];
        double[] lower = new double[rows.length];
        double[] upper = new double[rows.length];
        for (int row = 0; row < rows.length; row++) {
            Linearised member = members.get(row);
            lower[row] = Math.min(member.value, PathConstraint.CLEARANCE * space.reach(member.slopes, size))
                    + member.bend
                    - member.value;
            upper[row] = Double.POSITIVE_INFINITY;
            for (int i = 0; i < size; i++) {
                rows[row][i] = member.slopes[i] * radius[i];
                lower[row] -= member.slopes[i] * (middle[i] - from[i]);
            }
        }
        work += ENTRY_WORK * (rows.length + 1) * size;
        BoxLp program = new BoxLp(rows, lower, upper, size);
        if (!program.minimize(cost)) {
            return false;
        }
        double[] point = program.point();
        for (int i = 0; i < size; i++) {
            target[i] = Doubles.clamp(middle[i] + point[i] * radius[i] * (1 + 1e-15), space.low[i], space.high[i]);
        }
        return true;
    }
}
