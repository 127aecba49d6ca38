package org.hpz.reach.internal.format.result;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hpz.core.Interval;
import org.hpz.reach.Counterexample;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Provenance;
import org.hpz.reach.Result;
import org.hpz.reach.SafeSet;
import org.hpz.reach.StepResult;
import org.hpz.reach.Subject;
import org.hpz.reach.Warning;
import org.hpz.reach.internal.format.text.Decimals;
import org.hpz.reach.internal.format.text.Json;
import org.jspecify.annotations.Nullable;

/** Turns results into the trees of docs/schemas/result.schema.json. */
public final class ResultWriter {
    public static final String RESULT = "hpz-result";
    public static final String SAFE_SET = "hpz-safe-set";
    public static final String CONTROL = "hpz-control";

    /** The status of an estimate that ends at a step with which no state agrees. */
    public static final String INCONSISTENT = "inconsistent";

    static final int VERSION = 1;

    private ResultWriter() {}

    public static Map<String, @Nullable Object> toJson(Result result) {
        Map<String, @Nullable Object> tree = Json.object("format", RESULT, "version", VERSION, "model", result.model());
        tree.put("states", result.states());
        tree.put("status", word(result.status()));
        tree.put("gap", result.gap());
        addRun(tree, result.rigorous(), result.seconds(), result.warningsWithKinds(), result.provenance());
        // The tree of a step is far larger than the step, so each is made only while it is written.
        tree.put(
                "steps",
                Json.lazyList(result.steps().size(), k -> step(result.steps().get(k))));
        List<Object> properties = new ArrayList<>();
        Subject subject = result.provenance().subject().orElse(null);
        for (PropertyResult property : result.properties()) {
            Subject.Claim claim =
                    subject == null ? null : subject.property(property.name()).orElse(null);
            Map<String, @Nullable Object> entry = claim == null ? Json.object() : SubjectForm.of(claim);
            entry.putAll(property(property));
            properties.add(entry);
        }
        tree.put("properties", properties);
        return tree;
    }

    public static Map<String, @Nullable Object> toJson(SafeSet result) {
        Map<String, @Nullable Object> tree = Json.object(
                "format",
                isGame(result.provenance()) ? CONTROL : SAFE_SET,
                "version",
                VERSION,
                "model",
                result.model());
        tree.put("variables", result.variables());
        Map<String, @Nullable Object> shares = Json.object();

        for (Map.Entry<String, SafeSet.Region> region : regions(result)) {
            shares.put(region.getKey(), region.getValue().share());
        }
        tree.put("share", shares);
        addRun(tree, result.rigorous(), result.seconds(), result.warningsWithKinds(), result.provenance());
        result.provenance()
                .subject()
                .ifPresent(subject -> tree.put(
                        "properties",
                        subject.properties().stream().map(SubjectForm::of).toList()));
        tree.put("regions", regionsToJson(result));
        return tree;
    }

    /** Returns each region under its name, in the form of a set file. */
    public static Map<String, Object> regionsToJson(SafeSet result) {
        Map<String, Object> trees = new LinkedHashMap<>();
        for (Map.Entry<String, SafeSet.Region> region : regions(result)) {
            trees.put(region.getKey(), UnionForm.toJson(region.getValue().set()));
        }
        return trees;
    }

    /** Returns the three regions with their names. */
    static List<Map.Entry<String, SafeSet.Region>> regions(SafeSet result) {
        List<String> names = regionNames(result.provenance());
        return List.of(
                Map.entry(names.get(0), result.safe()),
                Map.entry(names.get(1), result.unsafe()),
                Map.entry("undecided", result.undecided()));
    }

    /** Returns what the safe and the unsafe region of a run are called. */
    public static List<String> regionNames(Provenance run) {
        return regionNames(isGame(run));
    }

    static List<String> regionNames(boolean game) {
        return game ? List.of("won", "lost") : List.of("safe", "unsafe");
    }

    private static boolean isGame(Provenance run) {
        return run.subject()
                .filter(subject -> subject.options().question().equals("control"))
                .isPresent();
    }

    /** Returns a constant as files spell it. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static void addRun(
            Map<String, @Nullable Object> tree,
            boolean rigorous,
            double seconds,
            List<Warning> warnings,
            Provenance by) {
        tree.put("rigorous", rigorous);
        tree.put("seconds", seconds);
        tree.put("warnings", Warning.texts(warnings));
        if (warnings.stream().anyMatch(warning -> warning.kind() != Warning.Kind.OTHER)) {
            tree.put(
                    "warningKinds",
                    warnings.stream().map(warning -> word(warning.kind())).toList());
        }
        tree.put("programVersion", by.version());
        Map<String, @Nullable Object> pipeline = Json.object("engine", by.engine(), "solver", by.solver());
        pipeline.put("enclosure", by.enclosure());
        pipeline.put("reduction", by.reduction());
        tree.put("pipeline", pipeline);
        Map<String, @Nullable Object> usage = Json.object();
        for (Provenance.Usage work : by.usage()) {
            usage.put(work.role(), Json.object("calls", work.calls(), "seconds", work.seconds()));
        }
        tree.put("usage", usage);
        if (by.subject().isPresent()) {
            SubjectForm.add(by.subject().get(), tree);
        }
    }

    public static Map<String, @Nullable Object> step(StepResult step) {
        Map<String, @Nullable Object> tree = Json.object("k", step.k());
        StepResult.Span span = step.span();
        if (span != null) {
            tree.put("t", span.time());
        }
        tree.putAll(boxes(step.outer(), step.inner()));
        if (span != null && step.k() > 0) {
            tree.put("between", boxes(span.outer(), span.inner()));
        }
        if (!step.outputs().isEmpty()) {
            Map<String, @Nullable Object> outputs = Json.object();
            step.outputs().forEach((name, bounds) -> outputs.put(name, output(bounds)));
            tree.put("outputs", outputs);
        }
        tree.put("leaves", step.leaves());
        if (step.outer().stream().anyMatch(Interval::isEmpty)) {
            tree.put("empty", true);
        }
        if (step.set() != null) {
            tree.put("set", UnionForm.toJson(step.set()));
        }
        return tree;
    }

    private static Map<String, @Nullable Object> boxes(List<Interval> outer, List<Interval> inner) {
        double[][] ends = new double[4][outer.size()];
        for (int i = 0; i < outer.size(); i++) {
            // The ends of an empty interval are infinite, and so they are printed as null.
            ends[0][i] = outer.get(i).lower();
            ends[1][i] = outer.get(i).upper();
            ends[2][i] = inner.get(i).lower();
            ends[3][i] = inner.get(i).upper();
        }
        Map<String, @Nullable Object> tree = Json.object("lower", Json.lower(ends[0]), "upper", Json.upper(ends[1]));
        tree.put("innerLower", ends[2]);
        tree.put("innerUpper", ends[3]);
        return tree;
    }

    private static Object output(StepResult.Output bounds) {
        double lower = bounds.outer().lower();
        double upper = bounds.outer().upper();
        Map<String, @Nullable Object> tree = Json.object();
        tree.put("lower", Double.isFinite(lower) ? new Json.Decimal(Decimals.lower(lower)) : null);
        tree.put("upper", Double.isFinite(upper) ? new Json.Decimal(Decimals.upper(upper)) : null);
        tree.put("innerLower", bounds.inner().isEmpty() ? null : bounds.inner().lower());
        tree.put("innerUpper", bounds.inner().isEmpty() ? null : bounds.inner().upper());
        return tree;
    }

    public static Map<String, @Nullable Object> property(PropertyResult property) {
        Map<String, @Nullable Object> tree = Json.object("name", property.name(), "verdict", word(property.verdict()));
        if (property.margin() != null && Double.isFinite(property.margin())) {
            tree.put("margin", new Json.Decimal(Decimals.lower(property.margin())));
        }
        Arrival arrival = Arrival.of(property);
        if (arrival != null) {
            tree.put("arrival", new Json.Decimal(Decimals.format(arrival.latest())));
        }
        if (property.counterexample() != null) {
            tree.put("counterexample", counterexample(property.counterexample()));
        }
        if (property.invariant() != null) {
            tree.put("invariant", UnionForm.toJson(property.invariant()));
        }
        if (property.reason() != null) {
            tree.put("reason", property.reason());
        }
        return tree;
    }

    public static Object counterexample(Counterexample trace) {
        Map<String, @Nullable Object> parameters = Json.object();
        String time = trace.time();
        trace.parameters().forEach((name, value) -> parameters.put(name, exact(value)));
        Map<String, @Nullable Object> tree =
                time == null ? Json.object("step", trace.step()) : Json.object("time", exact(time));
        tree.put("initial", exact(trace.initial()));
        tree.put("parameters", parameters);
        tree.put("inputs", trace.inputs().stream().map(ResultWriter::exact).toList());
        if (time == null) {
            tree.put("modes", trace.modes());
        } else if (!trace.switches().isEmpty() || trace.inputs().size() == 1) {
            tree.put("switches", exact(trace.switches()));
        }
        return tree;
    }

    private static List<Object> exact(List<String> values) {
        return values.stream().map(ResultWriter::exact).toList();
    }

    /** A decimal becomes a number with the same digits, and a constant expression stays a string. */
    private static Object exact(String value) {
        try {
            return new BigDecimal(value);
        } catch (NumberFormatException anExpression) {
            return value;
        }
    }
}
