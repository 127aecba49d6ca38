package org.hpz.reach.internal.trajectory.integrate;

import java.util.Arrays;

/** One step of Dormand and Prince's method of order 5, with its error estimate, dense output and adjoint. One thread uses it. */
final class DormandPrince {
    private static final int STAGES = 7;
    private static final double[] NODES = {0, 1. / 5, 3. / 10, 4. / 5, 8. / 9, 1, 1};

    /** The last row gives the end of the step. */
    private static final double[][] TABLEAU = {
        {},
        {1. / 5},
        {3. / 40, 9. / 40},
        {44. / 45, -56. / 15, 32. / 9},
        {19372. / 6561, -25360. / 2187, 64448. / 6561, -212. / 729},
        {9017. / 3168, -355. / 33, 46732. / 5247, 49. / 176, -5103. / 18656},
        {35. / 384, 0, 500. / 1113, 125. / 192, -2187. / 6784, 11. / 84}
    };

    private static final double[] ERROR = {
        71. / 57600, 0, -71. / 16695, 71. / 1920, -17253. / 339200, 22. / 525, -1. / 40
    };

    /** The term of degree 4 in the dense output. */
    private static final double[] DENSE = {
        -12715105075. / 11282082432.,
        0,
        87487479700. / 32700410799.,
        -10690763975. / 1880347072.,
        701980252875. / 199316789632.,
        -1453857185. / 822651844.,
        69997945. / 29380423.
    };

    private final FlowTape flow;
    private final PointField field;
    private final double[][] points;
    private final double[][] slopes;
    private final double[][] pulled;
    private final double[] weights;

    DormandPrince(FlowTape flow, PointField field) {
        this.flow = flow;
        this.field = field;
        points = new double[STAGES][flow.variables];
        slopes = new double[STAGES][flow.variables];
        pulled = new double[STAGES][flow.variables];
        weights = new double[flow.variables];
    }

    /** Starts at a point, and returns the rates there until the next start. */
    double[] start(double[] point) {
        for (double[] stage : points) {
            System.arraycopy(point, 0, stage, 0, point.length);
        }
        field.rates(point, slopes[0]);
        return slopes[0];
    }

    /** Starts at the end of the last step, whose rates are known. */
    void proceed() {
        System.arraycopy(points[STAGES - 1], 0, points[0], 0, flow.variables);
        System.arraycopy(slopes[STAGES - 1], 0, slopes[0], 0, flow.variables);
    }

    /** Tries a step from the start, and returns its error as a multiple of what is allowed. That is NaN if a stage is undefined. */
    double attempt(double length, StepControl control) {
        stages(length, STAGES);
        double worst = 0;
        for (int i = 0; i < flow.states; i++) {
            double size = Math.max(Math.abs(points[0][i]), Math.abs(points[STAGES - 1][i]));
            worst = Math.max(worst, Math.abs(length * mix(ERROR, i)) / control.allowed(i, size) + 0 * size);
        }
        return worst;
    }

    private void stages(double length, int count) {
        for (int stage = 1; stage < count; stage++) {
            double[] point = points[stage];
            for (int i = 0; i < flow.states; i++) {
                point[i] = points[0][i] + length * mix(TABLEAU[stage], i);
            }
            point[flow.time] = points[0][flow.time] + NODES[stage] * length;
            field.rates(point, slopes[stage]);
        }
    }

    private double mix(double[] row, int state) {
        double sum = 0;
        for (int stage = 0; stage < row.length; stage++) {
            sum += row[stage] * slopes[stage][state];
        }
        return sum;
    }

    /** Returns the point at which the last step ended. */
    double[] end() {
        return points[STAGES - 1].clone();
    }

    /** Returns the coefficients of an {@link Arc} for the last step. */
    double[] terms(double length) {
        double[] terms = new double[Arc.DEGREE * flow.states];
        for (int i = 0, at = 0; i < flow.states; i++, at += Arc.DEGREE) {
            double rise = points[STAGES - 1][i] - points[0][i];
            double first = length * slopes[0][i];
            double last = length * slopes[STAGES - 1][i];
            double top = length * mix(DENSE, i);
            terms[at] = first;
            terms[at + 1] = 3 * rise - 2 * first - last + top;
            terms[at + 2] = first + last - 2 * rise - 2 * top;
            terms[at + 3] = top;
        }
        return terms;
    }

    /** Turns a gradient in the end of a step from the start into that in the start. */
    void pullBack(double length, double[] gradient) {
        stages(length, STAGES - 1);
        System.arraycopy(gradient, 0, pulled[STAGES - 1], 0, gradient.length);
        for (int stage = STAGES - 2; stage >= 0; stage--) {
            for (int i = 0; i < flow.states; i++) {
                double sum = 0;
                for (int later = stage + 1; later < STAGES; later++) {
                    sum += TABLEAU[later][stage] * pulled[later][i];
                }
                weights[i] = length * sum;
            }
            Arrays.fill(pulled[stage], 0);
            field.pullBackRates(points[stage], weights, pulled[stage]);
            for (int i = 0; i < gradient.length; i++) {
                gradient[i] += pulled[stage][i];
            }
        }
    }
}
