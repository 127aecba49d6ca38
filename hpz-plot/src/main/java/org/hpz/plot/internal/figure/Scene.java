package org.hpz.plot.internal.figure;

import java.awt.Color;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.plot.internal.canvas.Colors;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.plot.internal.canvas.Panel;
import org.hpz.plot.internal.canvas.Pen;
import org.hpz.plot.internal.geometry.Outlines;
import org.hpz.reach.Model;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.StepResult;
import org.hpz.reach.Subject;
import org.hpz.reach.Trajectory;
import org.hpz.reach.tooling.EstimateReport;
import org.hpz.reach.tooling.ModelDetails;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Some steps with all that is drawn beside them.
 *
 * @param steps none if only trajectories are drawn
 * @param result the one that the steps come from, if any
 * @param samples trajectories that the model can take
 * @param counterexamples those that break a property; without the model, only their starts
 * @param refutations the same with the model, by the names of their properties
 * @param notes what every picture of them must say
 */
public record Scene(
        List<StepResult> steps,
        @Nullable Result result,
        @Nullable Model model,
        List<Trace> samples,
        List<Trace> counterexamples,
        Map<String, Refutation> refutations,
        List<String> notes) {
    private static final Pen SAMPLE = Pen.line(Colors.translucent(Colors.INK, 0.55), 0.6);
    private static final Pen ALONE = Pen.line(Colors.BLUE, 1.5);
    private static final Pen BROKEN = Pen.line(Colors.RED, 1.6);
    private static final Pen START = new Pen(Color.WHITE, Colors.RED, 1.4, 0);
    private static final Pen END = new Pen(Colors.RED, Color.WHITE, 0.8, 0);

    /** So few trajectories without any bounds are what the picture is about. */
    private static final int MOST_BOLD = 8;

    /** Longer trajectories are drawn without a dot at each step. */
    private static final int MOST_DOTS = 30;

    /**
     * A trajectory.
     *
     * @param states those of each step from 0, or of many times, followed by the outputs, which are NaN where they are not known
     * @param times the time of each, which in discrete time is its step
     * @param run the run behind it, unless only its start is known
     */
    public record Trace(
            List<double[]> states,
            List<Double> times,
            @Nullable Trajectory run) {
        Trace until(double time) {
            int count = (int) times.stream().takeWhile(own -> own <= time).count();
            return new Trace(states.subList(0, count), times.subList(0, count), run);
        }

        Coordinate[] inPlane(int x, int y) {
            return states.stream()
                    .map(state -> new Coordinate(state[x], state[y]))
                    .takeWhile(Trace::isDrawable)
                    .toArray(Coordinate[]::new);
        }

        Coordinate[] overTime(int y) {
            return IntStream.range(0, states.size())
                    .mapToObj(k -> new Coordinate(times.get(k), states.get(k)[y]))
                    .takeWhile(Trace::isDrawable)
                    .toArray(Coordinate[]::new);
        }

        private static boolean isDrawable(Coordinate point) {
            return Outlines.isDrawable(point.x) && Outlines.isDrawable(point.y);
        }
    }

    /** Returns the last step that has a set, or 0. */
    public int lastStep() {
        return Math.max(0, steps.size() - 1);
    }

    boolean isContinuous() {
        return model != null
                ? model.isContinuous()
                : !steps.isEmpty() && steps.get(0).span() != null;
    }

    /** Returns the time of a step, which in discrete time is its number. */
    static double timeOf(StepResult step) {
        StepResult.Span span = step.span();
        return span == null ? step.k() : span.time();
    }

    /** Returns the time of one step of a sampled flow, and otherwise 0. */
    public double period() {
        return model != null
                ? ModelDetails.of(model).period()
                : result == null
                        ? 0
                        : result.provenance().subject().map(Subject::period).orElse(0.0);
    }

    /** Returns the time from one step to the next, or 0 if the steps have no times. */
    public double spacing() {
        return isContinuous() && steps.size() > 1 ? timeOf(steps.get(1)) : period();
    }

    /** Returns whether the steps come from a run that looks for inner bounds, as an estimate does not. */
    public boolean hasInnerBounds() {
        return result != null && !EstimateReport.isEstimate(result);
    }

    /** Returns the verdicts: the broken first, and the proved last. */
    public List<PropertyResult> verdicts() {
        return result == null ? List.of() : VerdictLines.worstFirst(result.properties());
    }

    /** Returns the trajectories of both sorts. */
    List<Trace> traces() {
        return Stream.concat(samples.stream(), counterexamples.stream()).toList();
    }

    /** Returns a figure that has the notes. */
    Figure figure(View view) {
        Figure figure = view.figure();
        notes.forEach(figure::note);
        return figure;
    }

    /** Draws sampled trajectories, as lines if they are to be joined, and with dots if they are short or not joined. */
    void addSamples(Figure figure, Panel panel, List<Coordinate[]> paths, boolean joined) {
        if (paths.isEmpty()) {
            return;
        }
        Pen dot = Pen.fill(Colors.translucent(Colors.INK, 0.85));
        Pen line = steps.isEmpty() && paths.size() <= MOST_BOLD ? ALONE : SAMPLE;
        if (joined) {
            // As one path, trajectories that coincide do not add up to black and hide a small set.
            panel.add(plane -> plane.lines(paths, line));
            figure.legend().add("trajectories", line);
        } else {
            figure.legend().addDot("sampled states", dot);
        }
        for (Coordinate[] path : paths) {
            if (!joined || path.length <= MOST_DOTS) {
                panel.add(plane -> plane.dots(path, 1.3, dot));
            }
        }
    }

    void addCounterexamples(Figure figure, Panel panel, List<Coordinate[]> paths) {
        for (Coordinate[] path : paths) {
            panel.add(plane -> {
                plane.line(path, BROKEN);
                if (path.length <= MOST_DOTS) {
                    plane.dots(path, 2, Pen.fill(Colors.RED));
                }
                plane.dot(path[0], 3, START);
                if (model != null) {
                    plane.dot(path[path.length - 1], 3.8, END);
                }
            });
            if (model == null) {
                figure.legend().addDot("start of a counterexample", START);
            } else {
                figure.legend().add("counterexample", BROKEN);
            }
        }
    }
}
