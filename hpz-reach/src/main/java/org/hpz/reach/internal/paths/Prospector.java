package org.hpz.reach.internal.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.InputException;
import org.hpz.core.expr.Elementary;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Test;
import org.jspecify.annotations.Nullable;

/** Steers trajectories to where sampling does not get: into narrow guards, onto poles, out of domains and between modes. */
final class Prospector {
    /** The most modes that a caller should try to enter. */
    static final int MAX_SOUGHT_MODES = 8;

    private static final int MAX_HAZARDS = 12;
    private static final int NEWTON_STEPS = 8;

    /** At a double root Newton's method only halves the distance. */
    private static final int POLE_STEPS = 24;

    private final Machine machine;
    private final Steering steering;
    private final Examiner examiner;
    private final Run run;

    Prospector(Machine machine, Steering steering, Examiner examiner) {
        this.machine = machine;
        this.steering = steering;
        this.examiner = examiner;
        run = new Run(machine);
    }

    /** Returns a path near the given one that takes a mode at some step, or null if none was found. */
    @Nullable
    Path enter(int mode, Path from) {
        Test guard = machine.guards[mode];
        // Where trajectories converge, the nearest step may be out of reach although an earlier one is not.
        for (int end = machine.steps(), attempt = 0; end > 0; attempt++) {
            int step = nearestStep(guard, from, 0, end);
            if (step >= 0 && steering.steer(from, steering.meet(guard, step), NEWTON_STEPS)) {
                Path path = steering.run().path.copy();
                path.modes[step] = mode;
                return path;
            }
            end = attempt == 0 ? step : Math.min(step, 1);
        }
        return null;
    }

    /** Returns the step from {@code first} up to {@code end} at which a path comes nearest to a test of the guards. */
    private int nearestStep(Test test, Path path, int first, int end) {
        run.path.set(path);
        run.simulate(end);
        int nearest = -1;
        double best = Double.NEGATIVE_INFINITY;
        for (int step = first; step < run.attempted(); step++) {
            run.load(step);
            double margin = Tests.margin(test, run.values);
            if (margin > best) {
                best = margin;
                nearest = step;
            }
        }
        return nearest;
    }

    /**
     * Looks near a path for a trajectory that cannot take one of the steps from {@code first} up to {@code end}.
     *
     * @throws InputException if one is confirmed
     */
    void seekErrors(Path from, int first, int end) {
        if (!machine.total) {
            List<Test> closed = new ArrayList<>();
            for (Test guard : machine.guards) {
                closed.add(guard.negate());
            }
            Test none = new Test.Junction(true, closed);
            int step = nearestStep(none, from, first, end);
            if (step >= 0) {
                pursue(from, steering.meet(none, step), NEWTON_STEPS);
            }
        }
        for (Wall hazard : hazards(from, first, end)) {
            pursue(from, steering.meet(hazard), hazard.isEquality() ? POLE_STEPS : NEWTON_STEPS);
        }
    }

    private void pursue(Path from, Steering.Demand demand, int iterations) {
        if (steering.steer(from, demand, iterations) || steering.run().stopped() || steering.isClosing()) {
            Path near = steering.run().path.copy();
            examiner.confirmError(near, demand.lastStep());
            for (Path landed : Landing.candidates(machine, examiner, steering, demand, near)) {
                examiner.confirmError(landed, demand.lastStep());
            }
        }
    }

    /**
     * Returns, for each expression with a domain, the ways out of it where the path first meets it, since a pole is easiest
     * to hit exactly there, and where the path comes nearest.
     */
    private List<Wall> hazards(Path path, int first, int end) {
        List<Wall> hazards = new ArrayList<>();
        int[] partial = machine.partial;
        if (partial.length == 0) {
            return hazards;
        }
        run.path.set(path);
        run.simulate(end);
        double[] distances = new double[partial.length];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        @Nullable Wall[] nearest = new Wall[partial.length];
        for (int step = first; step < run.reached(); step++) {
            // What the step does not compute stays NaN, and so is never nearest.
            Arrays.fill(run.values, Double.NaN);
            run.load(step);
            for (int i = 0; i < partial.length; i++) {
                Node node = machine.tape.nodes[partial[i]];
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
        for (Wall wall : nearest) {
            if (wall != null && hazards.size() < 2 * MAX_HAZARDS) {
                hazards.add(wall);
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

    private Wall wayOut(Node node, int step) {
        int slot = node.domainSlot();
        boolean pole = node.op() == Node.Op.DIVIDE || isTangent(node);
        while (node.op() == Node.Op.DIVIDE && machine.tape.nodes[slot].op() == Node.Op.POWER) {
            slot = machine.tape.nodes[slot].operand(0);
        }
        boolean root = node.op() == Node.Op.APPLY && node.function() == Elementary.SQRT;
        int signs = pole ? Test.ZERO : root ? Test.NEGATIVE : Test.NEGATIVE | Test.ZERO;
        return new Wall(step, new Test.Sign(slot, signs), run.taken[step], edge(node));
    }
}
