package org.hpz.reach.internal.question;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.reach.Counterexample;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.StepResult;
import org.hpz.reach.Warning;
import org.hpz.reach.internal.bounds.BoundTable;
import org.hpz.reach.internal.bounds.Gaps;
import org.hpz.reach.internal.bounds.Goal;
import org.hpz.reach.internal.bounds.StepBounds;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.engine.Stop;
import org.hpz.reach.internal.engine.Workspace;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.monitor.Monitor;
import org.hpz.reach.internal.trajectory.search.Falsifier;
import org.jspecify.annotations.Nullable;

/** Runs the engine on a job's steps, and turns the bounds that it leaves into results and verdicts. */
public final class FiniteHorizon {
    /** The doubt of a step that no run has left yet. */
    private static final double UNFINISHED = Double.POSITIVE_INFINITY;

    private static final int SAMPLES = 16;

    private final Workspace workspace;
    private final StepBounds bounds;
    private final ModelData model;
    private final List<StepResult> steps;
    private final boolean extinct;

    /** Whether the time was up before the engine began. */
    private final boolean late;

    private final Diagnosis diagnosis;

    private FiniteHorizon(Workspace workspace) {
        this.workspace = workspace;
        this.bounds = workspace.bounds();
        this.model = workspace.job().model();
        this.late = workspace.job().budget().isExpired();
        workspace.runEngine();
        workspace.search().conclude(workspace.spent());
        this.steps = Spans.of(model, bounds.steps());
        this.extinct = Extinction.isProved(model, bounds.outer(), steps.size());
        this.diagnosis = new Diagnosis(workspace.job(), steps, workspace.stop());
    }

    /** Runs the engine, and refuses an empty initial set. */
    private static FiniteHorizon started(Workspace workspace) {
        FiniteHorizon done = new FiniteHorizon(workspace);
        if (done.bounds.outer().get(0, 0) == Double.NEGATIVE_INFINITY) {
            throw new InputException(done.model.source(), 0, "the initial set is empty");
        }
        return done;
    }

    /** Bounds every step. */
    public static Outcome reach(Job job) {
        try (Workspace workspace = Workspace.forBoxes(job)) {
            FiniteHorizon done = started(workspace);
            List<Warning> warnings = done.warnings();
            if (done.steps.size() <= job.model().steps() && !done.extinct) {
                warnings.add(new Warning(Warning.Kind.PARTIAL, done.diagnosis.ofUnbounded(workspace.failure())));
            } else if (Gaps.largest(done.steps) > job.tolerance()) {
                warnings.add(new Warning(Warning.Kind.LOOSE, done.diagnosis.ofLoose()));
            }
            List<Counterexample> witnesses = done.bounds.inner().witnesses(done.steps.size());
            return new Outcome(done.steps, List.of(), warnings, workspace.stop(), witnesses);
        }
    }

    /** Refines some bounds only. It says nothing of how close they are, and takes an empty initial set for an extinction. */
    static Outcome reach(Job job, Goal.Focus focus) {
        try (Workspace workspace = Workspace.forBoxes(job, focus)) {
            FiniteHorizon done = new FiniteHorizon(workspace);
            return new Outcome(done.steps, List.of(), done.warnings(), workspace.stop());
        }
    }

    /** Decides the model's properties, whose monitors must be memoryless and end within its steps. */
    public static Outcome verify(Job job) {
        List<Monitor> monitors =
                job.model().properties().stream().map(Monitor::of).toList();
        try (Workspace workspace = Workspace.forMonitors(job, monitors)) {
            FiniteHorizon done = started(workspace);
            List<PropertyResult> verdicts =
                    IntStream.range(0, monitors.size()).mapToObj(done::verdict).toList();
            return new Outcome(done.steps, verdicts, done.warnings(), workspace.stop());
        }
    }

    /** Returns the outcome of a job that was stopped before its first step. */
    static Outcome unstarted(Job job, Stop stop, @Nullable String failure) {
        ModelData model = job.model();
        List<Interval> box = model.initialBox().subList(0, model.states().size());
        List<StepResult> steps = box.stream().allMatch(Interval::isBounded)
                ? List.of(new StepResult(
                        0,
                        box,
                        Collections.nCopies(box.size(), Interval.EMPTY),
                        1,
                        job.keepSets() ? Hpz.box(box) : null))
                : List.of();
        String reason = new Diagnosis(job, steps, stop).ofUnbounded(failure);
        List<PropertyResult> verdicts = model.properties().stream()
                .map(property -> Verdicts.unknown(property.name(), reason))
                .toList();
        return new Outcome(Spans.of(model, steps), verdicts, List.of(), stop);
    }

    private List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(extinct ? List.of(Extinction.at(steps.size())) : List.of());
        int last = model.steps();
        BitSet seen = bounds.inner().modesSeen();
        for (int mode = 0; mode < model.modes().size() && steps.size() > last && last > 0; mode++) {
            if (!workspace.operator().hasEntered(mode) && !seen.get(mode) && bounds.firstDoubt(UNFINISHED, last) < 0) {
                String name = model.modes().get(mode).name();
                warnings.add(new Warning(Warning.Kind.UNUSED_MODE, "mode '" + name + "' is never entered"));
            }
        }
        int doubt = bounds.firstDoubt(BoundTable.DOUBT, Math.min(steps.size(), last));
        int thin = bounds.firstDoubt(BoundTable.THIN_DOUBT, Math.min(steps.size(), last));
        if (thin >= 0 && bounds.doubt() != null) {
            warnings.add(new Warning(
                    Warning.Kind.POSSIBLE_ERROR,
                    doubted(doubt >= 0 ? doubt : thin) + (doubt >= 0 ? "" : ", though only by rounding")
                            + "; no trajectory was found to get there, and the result holds for all that do not"));
        }
        return warnings;
    }

    private String doubted(int step) {
        return "the enclosure of step " + step + " reaches states where " + bounds.doubt();
    }

    private PropertyResult verdict(int index) {
        Monitor monitor = bounds.monitors().get(index);
        String name = monitor.property().name();
        Counterexample counterexample = bounds.counterexample(index);
        if (counterexample != null) {
            return Verdicts.unsafe(name, counterexample);
        }
        double depth = bounds.depth(index);
        int doubt = bounds.firstDoubt(BoundTable.DOUBT, monitor.lastStep() + 1);
        if (depth <= 0 && doubt < 0 && (extinct || monitor.lastStep() < steps.size())) {
            return Verdicts.safe(name, Double.isFinite(depth) ? Double.valueOf(0 - depth) : null);
        }
        double margin = workspace.search().leastMargin(index);
        if (margin == Double.POSITIVE_INFINITY && !late) {
            // The engine has ended without a search of its own.
            Falsifier falsifier = new Falsifier(
                    workspace.job().transition(),
                    monitor.property(),
                    diagnosis.samples().time());
            Counterexample found = falsifier.sample(SAMPLES).orElse(null);
            if (found != null) {
                bounds.refute(index, found);
                bounds.check();
                return Verdicts.unsafe(name, found);
            }
            margin = falsifier.leastMargin();
        }
        return undecided(index, depth, doubt, margin);
    }

    /** Takes the monitor's highest bound, the first step with a doubt, and the least margin of a trajectory. */
    private PropertyResult undecided(int index, double depth, int doubt, double margin) {
        Monitor monitor = bounds.monitors().get(index);
        String name = monitor.property().name();
        BoundTable outer = bounds.outer();
        int open = monitor.firstStep();
        while (open < monitor.lastStep() && outer.get(open, outer.monitorEntry(index)) <= 0) {
            open++;
        }
        double reach = outer.get(open, outer.monitorEntry(index));
        if (open >= steps.size()) {
            return Verdicts.unknown(name, diagnosis.ofUnbounded(workspace.failure(), monitor.violation(), margin));
        }
        if (depth <= 0 && doubt >= 0) {
            return Verdicts.unknown(
                    name,
                    (bounds.doubt() == null ? "step " + doubt + " was not finished" : doubted(doubt)) + ". "
                            + diagnosis
                                    .remedies()
                                    .advice(
                                            "modes and functions that are defined a little beyond the reachable states"));
        }
        return Verdicts.unknown(name, diagnosis.ofUndecided(monitor.violation(), open, reach, margin));
    }
}
