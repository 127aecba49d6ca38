package org.hpz.reach.internal.question;

import java.util.Random;
import org.hpz.reach.Counterexample;
import org.hpz.reach.Model;
import org.hpz.reach.Models;

/** A random model of two states that starts in the unit square, with a simulator that shares no code with the engines. */
public record Plant(double a, double b, double bend, double jump, double noise) {
    public static Plant random(Random random) {
        return new Plant(
                random.nextInt(-7, 8) / 10.0,
                random.nextInt(-6, 7) / 10.0,
                random.nextInt(-2, 3) / 10.0,
                random.nextBoolean() ? 0 : random.nextInt(-3, 4) / 10.0,
                random.nextBoolean() ? 0 : 0.05);
    }

    public Model model(int steps, String property) {
        String y = "y: " + b + "*x + " + a + "*y + 0.1";
        String x = "x: " + a + "*x - " + b + "*y + " + bend + "*sin(2*y)" + (noise > 0 ? " + u" : "");
        return Models.parse("states: [x, y]\ninitial: {box: {x: [0, 1], y: [0, 1]}}\n"
                + (noise > 0 ? "inputs: {u: [" + -noise + ", " + noise + "]}\n" : "")
                + (jump == 0
                        ? "next: {" + x + ", " + y + "}\n"
                        : "modes: [{name: high, when: y > 0.3, next: {" + x + " + " + jump + ", " + y + "}},"
                                + " {name: low, when: otherwise, next: {" + x + ", " + y + "}}]\n")
                + "steps: " + steps + "\nproperties: [{name: p, " + property + "}]");
    }

    public double[] next(double[] state, double input) {
        double x = state[0];
        double y = state[1];
        return new double[] {a * x - b * y + bend * Math.sin(2 * y) + input + (y > 0.3 ? jump : 0), b * x + a * y + 0.1
        };
    }

    /** Returns the states from step 0, under inputs that are mostly extreme. */
    public double[][] run(double[] start, int steps, Random random) {
        double[][] states = new double[steps + 1][];
        states[0] = start;
        for (int k = 0; k < steps; k++) {
            states[k + 1] = next(states[k], noise * Math.max(-1, Math.min(1, 4 * random.nextGaussian())));
        }
        return states;
    }

    public double[][] run(int steps, Random random) {
        return run(random.doubles(2).toArray(), steps, random);
    }

    public double[][] replay(Counterexample trace) {
        double[][] states = new double[trace.step() + 1][];
        states[0] = trace.initial().stream().mapToDouble(Double::parseDouble).toArray();
        for (int k = 0; k < trace.step(); k++) {
            states[k + 1] = next(
                    states[k],
                    noise > 0 ? Double.parseDouble(trace.inputs().get(k).get(0)) : 0);
        }
        return states;
    }
}
