package org.hpz.reach.internal.trajectory.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.expr.Elementary;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.TraceBuilder;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.hpz.reach.internal.trajectory.tape.PointConditions;
import org.jspecify.annotations.Nullable;

/** Steers trajectories to where sampling does not get: into narrow guards, onto poles, out of domains and between modes. */
final class BoundarySearch {
    /** The most modes that a caller should try to enter. */
    static final int MAX_SOUGHT_MODES = 8;

    private static final int MAX_HAZARDS = 12;
    private static final int NEWTON_STEPS = 8;

    /** At a double root Newton's method only halves the distance. */
    private static final int POLE_STEPS = 24;

    private final UnrolledModel unrolled;
    private final NewtonSearch newton;
    private final TraceBuilder traces;
    private final Rollout run;

    BoundarySearch(UnrolledModel unrolled, NewtonSearch newton, TraceBuilder traces) {
        this.unrolled = unrolled;
        this.newton = newton;
        this.traces = traces;
        run = new Rollout(unrolled);
    }

    /** Returns a scenario near the given one that takes a mode at some step, or null if none was found. */
    @Nullable
    Scenario enter(int mode, Scenario from) {
        Test guard = unrolled.guards[mode];
        // Where trajectories converge, the nearest step may be out of reach although an earlier one is not.
        for (int end = unrolled.steps(), attempt = 0; end > 0; attempt++) {
            int step = nearestStep(guard, from, 0, end);
            if (step >= 0 && newton.steer(from, newton.meet(guard, step), NEWTON_STEPS)) {
                Scenario scenario = newton.run().scenario.copy();
                scenario.modes[step] = mode;
                return scenario;
            }
            end = attempt == 0 ? step : Math.min(step, 1);
        }
        return null;
    }

    /** Returns the step from {@code first} up to {@code end} at which a scenario comes nearest to a test of the guards. */
    private int nearestStep(Test test, Scenario scenario, int first, int end) {
        run.scenario.set(scenario);
        run.simulate(end);
        int nearest = -1;
        double best = Double.NEGATIVE_INFINITY;
        for (int step = first; step < run.attempted(); step++) {
            run.load(step);
            double margin = PointConditions.margin(test, run.values);
            if (margin > best) {
                best = margin;
                nearest = step;
            }
        }
        return nearest;
    }

    /**
     * Looks near a scenario for a trajectory that cannot take one of the steps from {@code first} up to {@code end}.
     *
     * @throws InputException if one is confirmed
     */
    void seekErrors(Scenario from, int first, int end) {
        if (!unrolled.transition.isExhaustive()) {
            Test none = unrolled.transition.noMode();
            int step = nearestStep(none, from, first, end);
            if (step >= 0) {
                pursue(from, newton.meet(none, step), NEWTON_STEPS);
            }
        }
        for (PathConstraint hazard : hazards(from, first, end)) {
            pursue(from, newton.meet(hazard), hazard.isEquality() ? POLE_STEPS : NEWTON_STEPS);
        }
    }

    private void pursue(Scenario from, NewtonSearch.Demand demand, int iterations) {
        if (newton.steer(from, demand, iterations) || newton.run().stopped() || newton.isClosing()) {
            Scenario near = newton.run().scenario.copy();
            traces.confirmError(near, demand.lastStep());
            for (Scenario landed : EqualitySearch.candidates(unrolled, traces, newton, demand, near)) {
                traces.confirmError(landed, demand.lastStep());
            }
        }
    }

    /**
     * Returns, for each expression with a domain, the ways out of it where the scenario first meets it, since a pole is
     * easiest to hit exactly there, and where the scenario comes nearest.
     */
    private List<PathConstraint> hazards(Scenario scenario, int first, int end) {
        List<PathConstraint> hazards = new ArrayList<>();
        int[] partial = unrolled.transition.partialSlots();
        if (partial.length == 0) {
            return hazards;
        }
        run.scenario.set(scenario);
        run.simulate(end);
        double[] distances = new double[partial.length];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        @Nullable PathConstraint[] nearest = new PathConstraint[partial.length];
        for (int step = first; step < run.reached(); step++) {
            // What the step does not compute stays NaN, and so is never nearest.
            Arrays.fill(run.values, Double.NaN);
            run.load(step);
            for (int i = 0; i < partial.length; i++) {
                Node node = unrolled.tape.nodes[partial[i]];
                double distance = Math.abs(run.values[node.domainSlot()] - edge(node));
                if (distance < distances[i] && !Double.isNaN(run.values[partial[i]])) {
                    if (distances[i] < Double.POSITIVE_INFINITY) {
                        nearest[i] = wayOut(node, step);
                    } else if (hazards.size() < MAX_HAZARDS) {
                        hazards.add(wayOut(node, step));
                    }
                    distances[i] = distance;
                }
            }
        }
        for (PathConstraint constraint : nearest) {
            if (constraint != null && hazards.size() < 2 * MAX_HAZARDS) {
                hazards.add(constraint);
            }
        }
        return hazards;
    }

    private static boolean isTangent(Node node) {
        return node.op() == Node.Op.APPLY && node.function() == Elementary.TAN;
    }

    /** Returns the edge of a node's domain that is nearest to the loaded step. */
    private double edge(Node node) {
        return isTangent(node) ? (Math.floor(run.values[node.domainSlot()] / Math.PI) + 0.5) * Math.PI : 0;
    }

    private PathConstraint wayOut(Node node, int step) {
        int slot = node.domainSlot();
        boolean pole = node.op() == Node.Op.DIVIDE || isTangent(node);
        while (node.op() == Node.Op.DIVIDE && unrolled.tape.nodes[slot].op() == Node.Op.POWER) {
            slot = unrolled.tape.nodes[slot].operand(0);
        }
        boolean root = node.op() == Node.Op.APPLY && node.function() == Elementary.SQRT;
        int signs = pole ? Test.ZERO : root ? Test.NEGATIVE : Test.NEGATIVE | Test.ZERO;
        return new PathConstraint(step, new Test.Sign(slot, signs), run.taken[step], edge(node));
    }
}
