package org.hpz.reach.internal.trajectory.tape;

import java.util.List;
import org.hpz.core.internal.program.Test;
import org.jspecify.annotations.Nullable;

/** Decides and measures compiled conditions on the values of one point. */
public final class PointConditions {
    public static final int FAILS = 0;
    public static final int HOLDS = 1;
    public static final int UNDEFINED = 2;

    private PointConditions() {}

    /** Decides a test from the left, so that what is not read need not be defined. */
    public static int decide(Test test, double[] values) {
        if (test instanceof Test.Sign sign) {
            double value = values[sign.slot()];
            if (Double.isNaN(value)) {
                return UNDEFINED;
            }
            return (signOf(value) & sign.signs()) != 0 ? HOLDS : FAILS;
        }
        Test.Junction junction = (Test.Junction) test;
        int neutral = junction.all() ? HOLDS : FAILS;
        List<Test> operands = junction.operands();
        for (int i = 0; i < operands.size(); i++) {
            int truth = decide(operands.get(i), values);
            if (truth != neutral) {
                return truth;
            }
        }
        return neutral;
    }

    /** Returns how far the test is from changing: not negative where it holds, and not positive where it fails. */
    public static double margin(Test test, double[] values) {
        Test.Sign critical = critical(test, values);
        if (critical == null) {
            return decide(test, values) == HOLDS ? Double.MAX_VALUE : -Double.MAX_VALUE;
        }
        double value = values[critical.slot()];
        return Double.isNaN(value) ? -Double.MAX_VALUE : direction(critical, value) * value;
    }

    /** Returns the comparison that sets the margin, or null if there is no comparison. */
    public static Test.@Nullable Sign critical(Test test, double[] values) {
        if (test instanceof Test.Sign sign) {
            return sign;
        }
        Test.Junction junction = (Test.Junction) test;
        Test.Sign chosen = null;
        double best = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < junction.operands().size(); i++) {
            Test.Sign sign = critical(junction.operands().get(i), values);
            if (sign != null) {
                double margin = margin(sign, values);
                // Exact flags sit at a margin of zero, which says nothing about what could change.
                if (margin == 0) {
                    boolean holds = decide(sign, values) == HOLDS;
                    margin = holds != junction.all() ? 0 : holds ? Double.MAX_VALUE : -Double.MIN_NORMAL;
                }
                double rank = junction.all() ? -margin : margin;
                if (rank > best) {
                    best = rank;
                    chosen = sign;
                }
            }
        }
        return chosen;
    }

    /** Returns 1 if the comparison's margin grows with its value, else -1. */
    public static int direction(Test.Sign sign, double value) {
        boolean positive = (sign.signs() & Test.POSITIVE) != 0;
        boolean negative = (sign.signs() & Test.NEGATIVE) != 0;
        if (positive != negative) {
            return positive ? 1 : -1;
        }
        return positive == (value >= 0) ? 1 : -1;
    }

    /** Returns a comparison by which a test that holds before does not hold after, or null if there is none. */
    public static Test.@Nullable Sign broken(Test test, double[] before, double[] after) {
        if (decide(test, before) != HOLDS || decide(test, after) == HOLDS) {
            return null;
        }
        if (test instanceof Test.Sign sign) {
            return sign;
        }
        for (Test operand : ((Test.Junction) test).operands()) {
            Test.Sign sign = broken(operand, before, after);
            if (sign != null) {
                return sign;
            }
        }
        return null;
    }

    public static int signOf(double value) {
        return value < 0 ? Test.NEGATIVE : value > 0 ? Test.POSITIVE : Test.ZERO;
    }
}
