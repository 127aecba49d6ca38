package org.hpz.reach.internal.written;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.OutputFunction;
import org.jspecify.annotations.Nullable;

/** Turns the steps of lowered models into those of the model as it was written. */
final class WrittenSteps {
    private final ModelData model;
    private final int states;
    private final List<String> outputs;
    private final boolean drops;
    private @Nullable OutputFunction function;

    WrittenSteps(ModelData model) {
        this.model = model;
        this.states = model.states().size();
        this.outputs = model.outputs();
        this.drops = model.additions().assumption() != null;
    }

    /** Returns some coordinates of a set, with their rows as they are. */
    static Hpz rows(Hpz set, int[] kept) {
        List<Part> parts = new ArrayList<>();
        for (Part part : set.parts()) {
            parts.add(new Part(Arrays.stream(kept).mapToObj(part.values()::get).toList(), part.constraints()));
        }
        return Hpz.of(kept.length, parts);
    }

    /** Returns the first so many coordinates of a step's boxes, with the set of the written states. */
    private StepResult first(int count, StepResult step) {
        Hpz set = step.set();
        return new StepResult(
                        step.k(),
                        step.outer().subList(0, count),
                        step.inner().subList(0, count),
                        step.leaves(),
                        set == null || set.dimension() == states
                                ? set
                                : rows(set, IntStream.range(0, states).toArray()))
                .withSpan(step.span());
    }

    /** Returns the states followed by the outputs, given the steps of the start's model and those of the whole. */
    List<StepResult> startingWith(List<StepResult> start, List<StepResult> later) {
        int count = states + outputs.size();
        List<StepResult> steps = new ArrayList<>();
        later.forEach(step -> steps.add(first(count, step)));
        if (steps.isEmpty()) {
            return steps;
        }
        StepResult reached = start.size() > 1 ? start.get(1) : null;
        StepResult own = first(states, drops && reached != null ? reached : unattained(steps.get(0)));
        List<Interval> outer = reached != null ? reached.outer().subList(states, count) : outputsOnBox(0, steps);
        List<Interval> inner = reached != null
                ? reached.inner().subList(states, count)
                : Collections.nCopies(outputs.size(), Interval.EMPTY);
        steps.set(
                0,
                new StepResult(
                        0,
                        ModelVariants.joined(own.outer(), outer),
                        ModelVariants.joined(own.inner(), inner),
                        own.leaves(),
                        own.set()));
        return steps;
    }

    /** Step 0 of a lowered model also has the starts that break the assumption, so its inner box does not count. */
    private StepResult unattained(StepResult start) {
        List<Interval> none = Collections.nCopies(start.outer().size(), Interval.EMPTY);
        return drops ? new StepResult(0, start.outer(), none, start.leaves(), start.set()) : start;
    }

    /** Takes steps whose states go on with the outputs. */
    List<StepResult> shown(List<StepResult> steps) {
        List<StepResult> shown = new ArrayList<>();
        for (StepResult step : steps) {
            Map<String, StepResult.Output> bounds = new LinkedHashMap<>();
            for (int i = 0; i < outputs.size(); i++) {
                bounds.put(
                        outputs.get(i),
                        new StepResult.Output(
                                step.outer().get(states + i), step.inner().get(states + i)));
            }
            shown.add(first(states, step).withOutputs(bounds));
        }
        return shown;
    }

    /** Takes steps without outputs. It adds those of some finished steps, and for the rest bounds them on the boxes. */
    List<StepResult> completed(List<StepResult> steps, List<StepResult> finished) {
        List<StepResult> completed = new ArrayList<>();
        for (StepResult step : steps) {
            int k = step.k();
            StepResult own = first(states, k == 0 ? unattained(step) : step);
            if (k < finished.size()) {
                completed.add(
                        k == 0
                                ? finished.get(0)
                                : own.withOutputs(finished.get(k).outputs()));
                continue;
            }
            Map<String, StepResult.Output> bounds = new LinkedHashMap<>();
            for (Interval range : outputsOnBox(k, steps)) {
                bounds.put(outputs.get(bounds.size()), new StepResult.Output(range, Interval.EMPTY));
            }
            completed.add(own.withOutputs(bounds));
        }
        return completed;
    }

    private List<Interval> outputsOnBox(int k, List<StepResult> steps) {
        if (outputs.isEmpty()) {
            return List.of();
        }
        function = function == null ? new OutputFunction(model) : function;
        List<Interval> arguments = function.arguments(
                k,
                step -> steps.get(step).outer().subList(0, states),
                model.initialBox().subList(states, model.carried()),
                Interval::point);
        return function.program().slice(function.slots()).range(arguments);
    }
}
