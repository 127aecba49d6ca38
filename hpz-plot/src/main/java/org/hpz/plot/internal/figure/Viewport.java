package org.hpz.plot.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.reach.Result;
import org.hpz.reach.tooling.Wording;

/**
 * The part of one coordinate that is worth showing. Bounds that are lost, and trajectories that run away long after a counterexample,
 * would shrink all else to a dot.
 *
 * @param range the values to show
 * @param allowed the values beyond which a step's bounds are of no use
 * @param end the time after which trajectories have run away, or infinity
 */
record Viewport(Interval range, Interval allowed, double end) {
    /** Bounds may reach so many times the range of the trajectories beyond it. */
    private static final double SLACK = 1.5;

    /** Trajectories run away if they grow by the first factor after the counterexamples, and are then shown up to the second. */
    private static final double RUNAWAY = 300;

    private static final double FOLLOWED = 2;
    private static final double RUNAWAY_SLACK = 0.25;

    /** A range counts as at least this share of its size, and as that much. */
    private static final double THIN = 1e-3;

    private static final double TINY = 1e-9;

    /** The values that a coordinate is known to take at a time. */
    record Seen(double time, Interval values) {}

    static Viewport of(Scene scene, int coordinate) {
        List<Seen> seen = new ArrayList<>();
        scene.steps()
                .forEach(step ->
                        seen.add(new Seen(Scene.timeOf(step), step.inner().get(coordinate))));
        for (Scene.Trace trace : scene.traces()) {
            Arrays.stream(trace.overTime(coordinate))
                    .forEach(point -> seen.add(new Seen(point.x, Interval.point(point.y))));
        }
        return of(
                scene,
                seen,
                scene.steps().stream()
                        .map(step -> TimePlot.covering(step, coordinate))
                        .toList());
    }

    /** Takes the bounds of each step. */
    static Viewport of(Scene scene, List<Seen> seen, List<Interval> bounds) {
        Interval attained = hull(seen, Double.POSITIVE_INFINITY);
        double broken = scene.refutations().values().stream()
                .map(Refutation::run)
                .filter(run -> run.lastStep() >= 0)
                .mapToDouble(run -> run.time(run.lastStep()))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        Interval early = hull(seen, broken);
        double end = Double.POSITIVE_INFINITY;
        if (!early.isEmpty() && early.magnitude() > 0 && attained.magnitude() > RUNAWAY * early.magnitude()) {
            Interval near = widened(early, FOLLOWED * early.magnitude());
            end = seen.stream()
                    .filter(one -> !near.intersect(one.values).equals(one.values))
                    .mapToDouble(Seen::time)
                    .min()
                    .orElse(end);
            attained = hull(seen, end).intersect(near);
        }
        Result result = scene.result();
        boolean doubtful = result != null
                && !attained.isEmpty()
                && isCompared(scene)
                && (result.status() != Result.Status.TIGHT || Double.isFinite(end));
        Interval allowed = doubtful
                ? widened(
                        attained,
                        (Double.isFinite(end) ? RUNAWAY_SLACK : SLACK)
                                        * Math.max(attained.width(), THIN * attained.magnitude())
                                + TINY)
                : Interval.ENTIRE;
        Viewport frame = new Viewport(attained, allowed, end);
        Interval range = bounds.stream().filter(frame::admits).reduce(attained, Interval::hull);
        return new Viewport(range, allowed, end);
    }

    /** A run that was stopped may have no trajectory beyond its start. */
    private static boolean isCompared(Scene scene) {
        return !scene.samples().isEmpty()
                || scene.steps().stream()
                                .filter(step -> !step.inner().get(0).isEmpty())
                                .count()
                        > 1;
    }

    private static Interval hull(List<Seen> seen, double until) {
        return seen.stream().filter(one -> one.time <= until).map(Seen::values).reduce(Interval.EMPTY, Interval::hull);
    }

    private static Interval widened(Interval range, double room) {
        return Interval.of(range.lower() - room, range.upper() + room);
    }

    boolean admits(Interval bounds) {
        return bounds.isEmpty() || (bounds.lower() >= allowed.lower() && bounds.upper() <= allowed.upper());
    }

    /** Returns the note about a step whose bounds do not fit. */
    static String beyond(Scene scene, int k, String fate) {
        return "From " + Wording.step(k, scene.spacing()) + " on, " + fate + "; --limits sets another window.";
    }
}
