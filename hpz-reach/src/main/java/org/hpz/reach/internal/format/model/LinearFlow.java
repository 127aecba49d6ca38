package org.hpz.reach.internal.format.model;

/** The flow x' = J x, and how fast it and its integrators make x grow. All is in plain floating point. */
final class LinearFlow {
    /** A spectral radius is read from the power 2 to this, which hides any polynomial growth. */
    private static final int SQUARINGS = 36;

    /** Four terms of the exponential are as good as all on a step of this share of the fastest time constant. */
    private static final double SHORT = 0.01;

    private final double[][] jacobian;
    private final double rate;

    LinearFlow(double[][] jacobian) {
        this.jacobian = jacobian;
        this.rate = Math.exp(logOfRadius(jacobian));
    }

    /** Returns the greatest magnitude of an eigenvalue. */
    double rate() {
        return rate;
    }

    /** Returns the greatest real part of an eigenvalue. */
    double growth() {
        return rate == 0 ? 0 : growth(SHORT / rate, 4);
    }

    /** Returns the same for an explicit method with as many stages as its order, which takes that many terms of the exponential. */
    double growth(double step, int order) {
        double[][] map = new double[jacobian.length][jacobian.length];
        for (int k = order + 1; k > 0; k--) {
            map = product(jacobian, map, step / k);
            for (int i = 0; i < map.length; i++) {
                map[i][i]++;
            }
        }
        return logOfRadius(map) / step;
    }

    private static double logOfRadius(double[][] matrix) {
        double[][] power = matrix;
        double log = 0;
        for (int round = 0; round <= SQUARINGS; round++) {
            double size = Double.MIN_NORMAL;
            for (double[] row : power) {
                for (double entry : row) {
                    size = Math.max(size, Math.abs(entry));
                }
            }
            if (size < 1e-150) {
                return Double.NEGATIVE_INFINITY;
            }
            log += Math.scalb(Math.log(size), -round);
            power = product(power, power, 1 / size / size);
        }
        return log;
    }

    private static double[][] product(double[][] a, double[][] b, double weight) {
        double[][] product = new double[a.length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int k = 0; k < a.length; k++) {
                for (int j = 0; j < a.length && a[i][k] != 0; j++) {
                    product[i][j] += weight * a[i][k] * b[k][j];
                }
            }
        }
        return product;
    }
}
