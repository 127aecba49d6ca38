package org.hpz.reach.tooling;

import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.expr.Expr;
import org.hpz.reach.Estimate;
import org.hpz.reach.Model;
import org.hpz.reach.Result;
import org.hpz.reach.StepResult;
import org.hpz.reach.Subject;
import org.hpz.reach.internal.format.result.ResultWriter;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.internal.model.AsWritten;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Timing;
import org.jspecify.annotations.Nullable;

/**
 * A run of estimates in the form of a reach result.
 *
 * @param result its steps hold the unknown parameters after the outputs, as tables and pictures show them
 * @param parameters what is left of those at the last step that agrees with the data
 * @param inconsistent the step at which no state agrees, or -1
 */
public record EstimateReport(Result result, Map<String, Interval> parameters, int inconsistent) {
    static final String QUESTION = "estimate";

    /** Returns what a run of estimates is about. */
    public static Subject subject(Model model, double tolerance, Duration timeout) {
        AsWritten written = ModelData.of(model).written();
        Expr period = written.period();
        return new Subject(
                written.files(),
                written.overrides(),
                new Subject.Options(QUESTION, tolerance, timeout.getSeconds() + timeout.getNano() / 1e9),
                List.of(),
                period == null ? null : Timing.nearest(period));
    }

    /** Returns whether a result is such a run, which has no inner bounds and so no gap. */
    public static boolean isEstimate(Result result) {
        return result.provenance()
                .subject()
                .filter(subject -> subject.options().question().equals(QUESTION))
                .isPresent();
    }

    /** Returns an estimate as a step of such a result, with or without the set of its states. */
    public static StepResult step(Estimate estimate, boolean withSet) {
        int states = estimate.states().size();
        Map<String, StepResult.Output> further = new LinkedHashMap<>();
        for (Map<String, Interval> ranges : List.of(estimate.outputs(), estimate.parameters())) {
            ranges.forEach((name, range) -> further.put(name, new StepResult.Output(range, Interval.EMPTY)));
        }
        List<Part> parts = estimate.set().parts();
        Hpz set = withSet
                ? Hpz.of(
                        states,
                        parts.stream()
                                .map(part -> new Part(part.values().subList(0, states), part.constraints()))
                                .toList())
                : null;
        return new StepResult(
                        estimate.k(), estimate.states(), Collections.nCopies(states, Interval.EMPTY), parts.size(), set)
                .withOutputs(further);
    }

    /** Returns one such step as JSON on a single line. */
    public static String line(StepResult step, List<String> parameters) {
        return Json.toText(toJson(step, parameters)).replace("\n", "");
    }

    private static Map<String, @Nullable Object> toJson(StepResult step, Collection<String> parameters) {
        Map<String, StepResult.Output> outputs = new LinkedHashMap<>(step.outputs());
        Map<String, Interval> left = new LinkedHashMap<>();
        parameters.forEach(name ->
                left.put(name, Objects.requireNonNull(outputs.remove(name)).outer()));
        Map<String, @Nullable Object> tree = ResultWriter.step(
                new StepResult(step.k(), step.outer(), step.inner(), step.leaves(), null).withOutputs(outputs));
        tree.put("parameters", ranges(left));
        return tree;
    }

    private static Map<String, @Nullable Object> ranges(Map<String, Interval> ranges) {
        Map<String, @Nullable Object> tree = Json.object();
        ranges.forEach((name, range) ->
                tree.put(name, ModelVariants.joined(Json.lower(new double[] {range.lower()}), Json.upper(new double[] {
                    range.upper()
                }))));
        return tree;
    }

    public JsonAnswer toJson() {
        return new JsonAnswer(tree());
    }

    /** Returns the text that closes a document of which {@code "steps"} has been printed as the first member. */
    public String afterSteps() {
        Map<String, @Nullable Object> tree = tree();
        tree.remove("steps");
        return "," + Json.toText(tree).substring(1);
    }

    private Map<String, @Nullable Object> tree() {
        Map<String, @Nullable Object> tree = ResultWriter.toJson(result);
        if (inconsistent >= 0) {
            tree.put("status", ResultWriter.INCONSISTENT);
            tree.put("inconsistentAt", inconsistent);
        }
        tree.put(
                "steps",
                Json.lazyList(result.steps().size(), k -> toJson(result.steps().get(k), parameters.keySet())));
        tree.put("parameters", ranges(parameters));
        return tree;
    }
}
