package org.hpz.plot.internal.figure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hpz.core.Bounds;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.reach.Model;
import org.hpz.reach.Pipeline;
import org.hpz.reach.Result;
import org.hpz.reach.StepResult;
import org.hpz.reach.Warning;
import org.hpz.reach.tooling.Columns;
import org.hpz.reach.tooling.EstimateReport;
import org.hpz.reach.tooling.Installation;
import org.hpz.reach.tooling.ModelDetails;
import org.hpz.reach.tooling.Wording;
import org.jspecify.annotations.Nullable;

/** Gathers what is drawn with a result, or with a list of sets. */
public final class Scenes {
    static final String NOT_RIGOROUS = "Not rigorous: the result rests on a solver's answers that were not checked.";

    /** A set's box need be no closer than shows in a picture, and any box that the search ends with holds the set. */
    private static final double BOX_TOLERANCE = 0.005;

    private static final long BOX_NODES = 2000;

    /** A larger gap says only that some bounds are lost. */
    private static final double TELLING_GAP = 1e6;

    private static final int MOST_UNBOUNDED_STEPS = 2000;

    private Scenes() {}

    /** Takes the runs of the counterexamples, if there is a model. */
    public static Scene of(Result result, @Nullable Model model, Map<String, Refutation> refutations, View view) {
        Traces traces = new Traces(model, view, result.states().size());
        if (view.kind() != View.Kind.GAP) {
            // A verification may stop bounding at its verdicts, and the picture should not end there.
            int ahead =
                    model == null || result.properties().isEmpty() ? -1 : Math.min(model.steps(), MOST_UNBOUNDED_STEPS);
            traces.sample(Math.max(ahead, result.steps().size() - 1));
            result.properties().forEach(verdict -> traces.follow(verdict, refutations.get(verdict.name())));
        }
        List<StepResult> steps = view.kind() == View.Kind.PHASE
                ? Columns.sets(result.steps(), model, view.cancelled())
                : Columns.boxes(result.steps());
        return scene(steps, result, model, refutations, traces);
    }

    /** Returns the scene of one set for each step; without any, that of the model's trajectories alone. */
    public static Scene of(List<Hpz> sets, @Nullable Model model, View view) {
        for (Hpz set : sets) {
            if (set.dimension() < view.names().size()) {
                throw new InputException("each step's set needs " + view.names().size() + " coordinates, but one has "
                        + set.dimension());
            }
        }
        Traces traces = new Traces(
                model,
                view,
                sets.isEmpty() && model != null
                        ? model.states().size()
                        : view.names().size());
        traces.sample(sets.isEmpty() && model != null ? model.steps() : sets.size() - 1);
        return scene(
                sets.isEmpty()
                        ? List.of()
                        : Installation.withSolver(Pipeline.defaults(), solver -> bounded(sets, view, solver)),
                null,
                model,
                Map.of(),
                traces);
    }

    private static List<StepResult> bounded(List<Hpz> sets, View view, EmptinessSolver solver) {
        int[] states = IntStream.range(0, view.names().size()).toArray();
        List<StepResult> steps = new ArrayList<>();
        for (Hpz set : sets) {
            Bounds box = set.project(states)
                    .bounds(BOX_TOLERANCE, solver, Budget.nodes(BOX_NODES).cancelledWhen(view.cancelled()));
            // A point of a set need not be a state that the system attains.
            steps.add(new StepResult(
                    steps.size(),
                    box.outer(),
                    Collections.nCopies(states.length, Interval.EMPTY),
                    set.parts().size(),
                    set));
        }
        return steps;
    }

    private static Scene scene(
            List<StepResult> steps,
            @Nullable Result result,
            @Nullable Model model,
            Map<String, Refutation> refutations,
            Traces traces) {
        List<String> notes = new ArrayList<>(result == null ? List.of() : caveats(result));
        if (model != null) {
            notes.addAll(ModelDetails.of(model).notes());
        }
        notes.addAll(traces.notes);
        return new Scene(steps, result, model, traces.samples, traces.counterexamples, refutations, notes);
    }

    private static List<String> caveats(Result result) {
        List<String> notes = new ArrayList<>();
        boolean estimate = EstimateReport.isEstimate(result);
        boolean stopped = result.warningsWithKinds().stream().anyMatch(each -> each.kind() == Warning.Kind.PARTIAL);
        if (result.status() == Result.Status.PARTIAL && estimate && !stopped) {
            notes.add("No state agrees with the data at step " + result.steps().size() + ".");
        } else if (result.status() == Result.Status.PARTIAL) {
            notes.add(
                    result.steps().isEmpty()
                            ? "No step was bounded."
                            : !result.properties().isEmpty()
                                    ? "The bounds end at step "
                                            + (result.steps().size() - 1) + "."
                                    : "The run ended early, after step "
                                            + (result.steps().size() - 1) + ".");
        }
        if (result.status() == Result.Status.LOOSE && !estimate) {
            notes.add("The bounds hold, but were not refined to the tolerance."
                    + (result.gap() < TELLING_GAP ? " Gap: " + Wording.gap(result) + "." : ""));
        }
        if (!result.rigorous()) {
            notes.add(NOT_RIGOROUS);
        }
        return notes;
    }
}
