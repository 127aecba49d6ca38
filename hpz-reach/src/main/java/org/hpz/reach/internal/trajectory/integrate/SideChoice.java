package org.hpz.reach.internal.trajectory.integrate;

import java.util.Arrays;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.reach.internal.trajectory.tape.PointConditions;

/** Decides how a solution goes on from a point: by which jump, or on which side of each boundary. One thread uses it. */
final class SideChoice {
    /** Each boundary along which a solution slides doubles the work of its rates. */
    private static final int MAX_SLIDING = 4;

    private final FlowTape flow;
    private final PointField field;

    /** For each boundary, the size up to which its level counts as zero. */
    private final double[] zero;

    SideChoice(FlowTape flow, PointField field) {
        this.flow = flow;
        this.field = field;
        zero = new double[flow.boundaries.length];
    }

    /** Forgets the sides that the solution came from, as at its start or after a jump. */
    void forgetSides() {
        field.slideAlong();
        for (int boundary = 0; boundary < zero.length; boundary++) {
            field.setSide(boundary, 0);
        }
    }

    /** Notes that a point lies on the boundaries that it slides along, and on one more unless that is -1. */
    void touch(double[] point, int met) {
        Arrays.fill(zero, 0);
        for (int boundary : field.sliding()) {
            zero[boundary] = Math.abs(field.level(point, boundary));
        }
        if (met >= 0) {
            zero[met] = Math.abs(field.level(point, met));
        }
    }

    /** Returns the first jump whose condition holds at the point or right after it. If that is -1, the field has its new sides. */
    int choose(double[] point) {
        double[] before = field.placement().sides;
        for (int boundary : field.sliding()) {
            before[boundary] = 1;
        }
        field.slideAlong();
        boolean[] touched = new boolean[zero.length];
        for (int boundary = 0; boundary < zero.length; boundary++) {
            double level = field.level(point, boundary);
            touched[boundary] = Math.abs(level) <= zero[boundary];
            field.setSide(boundary, touched[boundary] ? 0 : Math.signum(level));
        }
        int jump = openJump();
        if (jump >= 0) {
            return jump;
        }
        for (int boundary = 0; boundary < zero.length; boundary++) {
            field.setSide(boundary, touched[boundary] ? before[boundary] : field.side(boundary));
        }
        for (int boundary = 0; boundary < zero.length; boundary++) {
            double level = field.level(point, boundary);
            boolean on = Math.abs(level) <= zero[boundary];
            field.setSide(boundary, on ? leave(point, boundary, level, before[boundary]) : Math.signum(level));
        }
        return openJump();
    }

    private int openJump() {
        for (int jump = 0; jump < flow.jumps.length; jump++) {
            if (field.decide(flow.transition.jumpGuard(jump)) == PointConditions.HOLDS) {
                return jump;
            }
        }
        return -1;
    }

    /** Returns the side to which the rates lead from a boundary. Where both sides push towards it, sliding starts. */
    private double leave(double[] point, int boundary, double level, double before) {
        double[] rates = new double[flow.variables];
        field.setSide(boundary, 0);
        field.rates(point, rates);
        double own = LinearProgram.dot(field.normal(point, boundary), rates);
        if (own == 0 && before == 0) {
            return Math.signum(level);
        }
        PointField.TwoSides both = field.across(point, boundary);
        int count = field.sliding().length;
        if (both.pushAbove < 0 && both.pushBelow > 0 && count < MAX_SLIDING) {
            int[] sliding = Arrays.copyOf(field.sliding(), count + 1);
            sliding[count] = boundary;
            field.slideAlong(sliding);
            return 0;
        }
        if (both.pushAbove > 0) {
            return both.pushBelow < 0 && own < 0 ? -1 : 1;
        }
        return both.pushAbove < 0 || both.pushBelow < 0 ? -1 : both.pushBelow > 0 ? 1 : Math.signum(level);
    }
}
