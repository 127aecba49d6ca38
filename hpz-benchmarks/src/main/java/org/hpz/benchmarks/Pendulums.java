package org.hpz.benchmarks;

import static java.lang.StrictMath.sin;

import java.util.Map;
import java.util.Random;

/** One seeded run of the plant in pendulums.yaml. It shares no code with the estimator that it feeds. */
final class Pendulums {
    private static final double PERIOD = 0.05;
    private static final double STOP = 0.4;
    private static final double GUST = 0.2;
    private static final double NOISE = 0.01;

    private final Random random;
    private double a = 0.3;
    private double va = -0.5;
    private double b = -0.2;
    private double vb = 0.4;
    private int step;

    Pendulums(long seed) {
        this.random = new Random(seed);
    }

    double[] state() {
        return new double[] {a, va, b, vb};
    }

    boolean isInContact() {
        return a >= STOP;
    }

    /** Returns this step's readings and torque, and then takes the step. */
    Map<String, Double> advance() {
        double time = PERIOD * step++;
        double torque = 2 * sin(2.9 * time) + 1.5 * sin(1.1 * time) + draw(0.4);
        Map<String, Double> row =
                Map.of("sideA", sin(a) + draw(NOISE), "sideB", sin(b) + draw(NOISE), "torque", torque);
        double spring = 4 * sin(b - a);
        double stop = isInContact() ? 40 * (a - STOP) : 0;
        va += PERIOD * (torque + draw(GUST) - 9.81 * sin(a) - 0.5 * va + spring - stop);
        vb += PERIOD * (draw(GUST) - 9.81 * sin(b) - 0.3 * vb - spring);
        a += PERIOD * va;
        b += PERIOD * vb;
        return row;
    }

    private double draw(double radius) {
        return radius * (2 * random.nextDouble() - 1);
    }
}
