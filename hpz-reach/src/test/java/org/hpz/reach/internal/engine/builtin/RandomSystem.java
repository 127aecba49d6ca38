package org.hpz.reach.internal.engine.builtin;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** A random model, both as text and as Java functions that share no code with the product. */
final class RandomSystem {
    private record Term(String text, ToDoubleFunction<double[]> value) {}

    private final Random random;
    private final int states;
    private final boolean noisy;
    private final double[] lower;
    private final double[] upper;
    private final List<Term> guards = new ArrayList<>();
    private final List<List<Term>> modes = new ArrayList<>();
    final int steps;

    RandomSystem(long seed) {
        random = new Random(seed * 7919);
        states = 1 + random.nextInt(3);
        noisy = random.nextBoolean();
        steps = 3 + random.nextInt(5);
        lower = new double[states];
        upper = new double[states];
        for (int i = 0; i < states; i++) {
            lower[i] = number();
            upper[i] = lower[i] + random.nextInt(5) / 8.0;
        }
        for (int count = random.nextInt(3); guards.size() < count; ) {
            guards.add(sum(1));
        }
        while (modes.size() <= guards.size()) {
            List<Term> next = new ArrayList<>();
            while (next.size() < states) {
                next.add(sum(2));
            }
            modes.add(next);
        }
    }

    private double number() {
        return (random.nextInt(33) - 16) / 16.0;
    }

    private Term sum(int depth) {
        Term a = term(0);
        Term b = term(depth);
        double p = number();
        double q = number() / 2;
        double r = number() / 4;
        return new Term(
                "(" + p + "*" + a.text + " + " + q + "*" + b.text + " + " + r + ")",
                x -> p * a.value.applyAsDouble(x) + q * b.value.applyAsDouble(x) + r);
    }

    private Term term(int depth) {
        if (depth == 0) {
            int index = random.nextInt(states + (noisy ? 1 : 0));
            return new Term(index < states ? "x" + index : "u", x -> x[index]);
        }
        Term a = sum(depth - 1);
        Term b = term(depth - 1);
        ToDoubleFunction<double[]> f = a.value;
        ToDoubleFunction<double[]> g = b.value;
        return switch (random.nextInt(14)) {
            case 0, 1 -> new Term("(" + a.text + "*" + b.text + ")", x -> f.applyAsDouble(x) * g.applyAsDouble(x));
            case 2 -> of("sin(#)", a, Math::sin);
            case 3 -> of("tanh(#)", a, Math::tanh);
            case 4 -> of("abs(#)", a, Math::abs);
            case 5 -> of("clamp(#, -0.25, 0.25)", a, v -> Math.max(-0.25, Math.min(0.25, v)));
            case 6 -> of("sqrt(abs(#))", a, v -> Math.sqrt(Math.abs(v)));
            case 7 -> of("(1/(1 + #^2))", a, v -> 1 / (1 + v * v));
            case 8 -> of("exp(cos(#))", a, v -> Math.exp(Math.cos(v)));
            case 9 -> of("log(2 + atan(#))", a, v -> Math.log(2 + Math.atan(v)));
            case 10 -> of("if(# > 0.3, 1/#, -1)", a, v -> v > 0.3 ? 1 / v : -1);
            case 11 -> of("tan(sigmoid(#))", a, v -> Math.tan(1 / (1 + Math.exp(-v))));
            case 12 -> of("(#^3)", a, v -> v * v * v);
            default ->
                new Term("max(" + a.text + ", " + b.text + ")", x -> Math.max(f.applyAsDouble(x), g.applyAsDouble(x)));
        };
    }

    private static Term of(String pattern, Term argument, DoubleUnaryOperator function) {
        return new Term(
                pattern.replace("#", argument.text), x -> function.applyAsDouble(argument.value.applyAsDouble(x)));
    }

    String text() {
        StringBuilder text = new StringBuilder("states:\n");
        for (int i = 0; i < states; i++) {
            text.append("  - x" + i + "\n");
        }
        text.append("initial:\n  box:\n");
        for (int i = 0; i < states; i++) {
            text.append("    x" + i + ": [" + lower[i] + ", " + upper[i] + "]\n");
        }
        text.append(noisy ? "inputs: {u: [-0.125, 0.25]}\n" : "").append("steps: " + steps + "\nmodes:\n");
        for (int mode = 0; mode < modes.size(); mode++) {
            String guard = mode < guards.size() ? guards.get(mode).text + " > 0.001" : "otherwise";
            text.append("  - name: m" + mode + "\n    when: " + guard + "\n    next:\n");
            for (int i = 0; i < states; i++) {
                text.append("      x" + i + ": " + modes.get(mode).get(i).text + "\n");
            }
        }
        return text.toString();
    }

    /** Returns the states of a trajectory, often from a corner and with extreme inputs. */
    List<double[]> simulate(Random dice) {
        double[] x = new double[states + 1];
        for (int i = 0; i < states; i++) {
            x[i] = draw(dice, lower[i], upper[i]);
        }
        List<double[]> trajectory = new ArrayList<>();
        for (int k = 0; k <= steps; k++) {
            trajectory.add(x);
            x[states] = draw(dice, -0.125, 0.25);
            List<Integer> enabled = new ArrayList<>();
            for (int mode = 0; mode < guards.size(); mode++) {
                if (guards.get(mode).value.applyAsDouble(x) > 0.001) {
                    enabled.add(mode);
                }
            }
            List<Term> next = modes.get(enabled.isEmpty() ? guards.size() : enabled.get(dice.nextInt(enabled.size())));
            double[] from = x;
            x = new double[states + 1];
            for (int i = 0; i < states; i++) {
                x[i] = next.get(i).value.applyAsDouble(from);
            }
        }
        return trajectory;
    }

    private static double draw(Random dice, double from, double to) {
        return from + (to - from) * Math.max(0, Math.min(1, 2 * dice.nextDouble() - 0.5));
    }
}
