package org.hpz.reach.internal.format.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.format.document.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether an integrator's step makes a stable flow grow. It follows the flow itself for a while, in steps that are short enough,
 * and compares the growth of its linear part there with that of the integrator's. It only serves a warning.
 */
final class Stability {
    /** The most points of one path, and about the operations that all its points may take. A usual flow takes milliseconds. */
    private static final int MAX_POINTS = 48;

    private static final double MAX_WORK = 2e7;

    /** The first step is this share of a substep, since a flow may get stiff at once. Each may be twice the one before. */
    private static final double FIRST_STEP = 0x1p-8;

    /** The logarithm of the least growth that is worth a warning: over all steps, and in one substep that is far too long. */
    private static final double OVERALL = 0.05;

    private static final double AT_ONCE = 1e-3;

    /** The share of a state's size by which it is moved for a difference quotient. */
    private static final double NUDGE = 1e-6;

    private record Visit(LinearFlow flow, double time) {}

    private final Integrator integrator;
    private final int[] moving;
    private final int variables;
    private final Test guard;
    private final Slice guardSlots;

    /** The slopes, in the model's variables and then the moving states once more. Held values read the first. */
    private final VectorFunction slopes;

    private final double period;

    Stability(Integrator integrator, Map<Integer, Expr> flow, Condition guard, int states, int variables) {
        this.integrator = integrator;
        this.moving = flow.keySet().stream().mapToInt(state -> state).toArray();
        this.variables = variables;
        List<Expr> x = new ArrayList<>(
                IntStream.range(0, states).mapToObj(i -> Expr.variable(i, "x")).toList());
        for (int i = 0; i < moving.length; i++) {
            x.set(moving[i], Expr.variable(variables + i, "x"));
        }
        this.slopes = VectorFunction.of(
                variables + moving.length,
                List.copyOf(integrator.slopes(x, flow).values()));
        ProgramBuilder builder = new ProgramBuilder(variables);
        this.guard = builder.add(guard);
        Program program = builder.build();
        this.guardSlots = program.whole();
        this.period = VectorFunction.of(0, List.of(integrator.period()))
                .range(List.of())
                .get(0)
                .midpoint();
    }

    /** Returns whether so many flows of a size are tried within about a second. */
    static boolean isAffordable(int states, int flows) {
        return flows * Math.max(MAX_WORK / 10, workOfPoint(states)) <= 5 * MAX_WORK;
    }

    private static double workOfPoint(int states) {
        return 100 * Math.pow(states, 3) + 1;
    }

    /** Tries the middle and two corners of a box of the variables, and returns the warning or null. */
    @Nullable
    String warning(List<Interval> box, int steps) {
        List<ToDoubleFunction<Interval>> places = List.of(Interval::midpoint, Interval::lower, Interval::upper);
        int needed = integrator.substeps();
        for (ToDoubleFunction<Interval> place : places) {
            List<Visit> path = follow(box.stream().mapToDouble(place).toArray(), steps * period);
            while (needed <= Limits.SUBSTEPS && grows(path, period / needed, steps * period)) {
                needed *= 2;
            }
        }
        if (needed == integrator.substeps()) {
            return null;
        }
        return "The integrator (" + integrator + ") is unstable: its map grows where the flow does not. Try "
                + (needed <= Limits.SUBSTEPS ? "substeps: " + needed : "a shorter step, and more substeps") + ".";
    }

    private boolean grows(List<Visit> path, double step, double horizon) {
        double sampled = 0;
        double own = 0;
        double time = Double.MIN_NORMAL;
        for (Visit visit : path) {
            double growth = visit.flow.growth(step, integrator.order());
            double natural = visit.flow.growth();
            if (step * visit.flow.rate() > 1 && !(step * (growth - Math.max(0, natural)) < AT_ONCE)) {
                return true;
            }
            sampled += growth * visit.time;
            own += natural * visit.time;
            time += visit.time;
        }
        // A flow that neither grows nor decays does not come out as exactly that.
        return sampled / time * horizon > OVERALL && own < 1e-3 * sampled;
    }

    private List<Visit> follow(double[] point, double horizon) {
        double points = Math.min(MAX_POINTS, MAX_WORK / workOfPoint(moving.length) + 1);
        List<Visit> path = new ArrayList<>();
        double step = FIRST_STEP * period / integrator.substeps();
        for (double time = 0; time < horizon && path.size() < points && isOpen(point); time += step) {
            Overtime.check();
            double[] x =
                    Arrays.stream(moving).mapToDouble(state -> point[state]).toArray();
            LinearFlow flow = new LinearFlow(jacobian(point, x));
            if (!Double.isFinite(flow.rate())) {
                break;
            }
            step = Math.min(Math.min(2 * step, period), 0.5 / flow.rate());
            path.add(new Visit(flow, step));
            double[] next = moved(x, step, slope(point, moved(x, step / 2, slope(point, x))));
            for (int i = 0; i < moving.length; i++) {
                point[moving[i]] = next[i];
            }
        }
        return path;
    }

    private boolean isOpen(double[] point) {
        List<Interval> slots = guardSlots.range(points(point));
        return Arrays.stream(point).allMatch(Double::isFinite)
                && guard.decide(slot -> Test.signsOf(slots.get(slot))) != Test.Truth.FALSE;
    }

    /** Of the differences to either side it takes the lesser, so that a jump does not count as a steep slope. */
    private double[][] jacobian(double[] point, double[] x) {
        double[][] jacobian = new double[x.length][x.length];
        double[] here = slope(point, x);
        for (int j = 0; j < x.length; j++) {
            double nudge = NUDGE * Math.max(Math.abs(x[j]), NUDGE);
            double[] beside = x.clone();
            beside[j] = x[j] + nudge;
            double[] above = slope(point, beside);
            beside[j] = x[j] - nudge;
            double[] below = slope(point, beside);
            for (int i = 0; i < x.length; i++) {
                double up = above[i] - here[i];
                double down = here[i] - below[i];
                jacobian[i][j] = (up * down <= 0 ? 0 : Math.abs(up) < Math.abs(down) ? up : down) / nudge;
            }
        }
        return jacobian;
    }

    private double[] slope(double[] point, double[] x) {
        double[] arguments = Arrays.copyOf(point, variables + x.length);
        System.arraycopy(x, 0, arguments, variables, x.length);
        return slopes.range(points(arguments)).stream()
                .mapToDouble(slope -> slope.isBounded() ? slope.midpoint() : Double.NaN)
                .toArray();
    }

    private static List<Interval> points(double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> Interval.around(value, 0))
                .toList();
    }

    private static double[] moved(double[] x, double time, double[] slope) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> x[i] + time * slope[i])
                .toArray();
    }
}
