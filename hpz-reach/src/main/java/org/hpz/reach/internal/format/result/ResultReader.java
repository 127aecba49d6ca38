package org.hpz.reach.internal.format.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.internal.text.Scope;
import org.hpz.reach.Counterexample;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Provenance;
import org.hpz.reach.Result;
import org.hpz.reach.SafeSet;
import org.hpz.reach.StepResult;
import org.hpz.reach.Subject;
import org.hpz.reach.Verdict;
import org.hpz.reach.Warning;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.value.Values;
import org.jspecify.annotations.Nullable;

/** Reads what {@link ResultWriter} writes. It passes over keys that it does not know, as later programs may add some. */
public final class ResultReader {
    private ResultReader() {}

    public static Result result(DocNode root) {
        checkFormat(root, ResultWriter.RESULT);
        List<String> states = texts(root.require("states"));
        List<StepResult> steps = new ArrayList<>();
        for (DocNode step : root.require("steps").items()) {
            steps.add(step(step, steps.size(), states.size()));
            if (!List.copyOf(steps.get(steps.size() - 1).outputs().keySet())
                    .equals(List.copyOf(steps.get(0).outputs().keySet()))) {
                throw step.error("this step has other outputs than step 0");
            }
        }
        List<PropertyResult> properties = new ArrayList<>();
        for (DocNode property : items(root.get("properties"))) {
            properties.add(property(property, states.size(), steps));
        }
        return new Result(
                root.require("model").text(),
                states,
                root.require("status").text().equals(ResultWriter.INCONSISTENT)
                        ? Result.Status.PARTIAL
                        : constant(root.require("status"), Result.Status.values()),
                number(root.get("gap"), Double.POSITIVE_INFINITY),
                root.require("rigorous").bool(),
                number(root.get("seconds"), 0),
                warnings(root),
                provenance(root),
                steps,
                properties);
    }

    public static SafeSet safeSet(DocNode root) {
        boolean game = root.isMapping()
                && root.has("format")
                && root.require("format").text().equals(ResultWriter.CONTROL);
        checkFormat(root, game ? ResultWriter.CONTROL : ResultWriter.SAFE_SET);
        if (game) {
            // The question is all that tells won states from safe ones.
            DocNode question = root.require("options").require("question");
            if (!question.text().equals("control")) {
                throw question.expected("the question control");
            }
        }
        List<String> names = ResultWriter.regionNames(game);
        List<String> variables = texts(root.require("variables"));
        return new SafeSet(
                root.require("model").text(),
                variables,
                region(root, names.get(0), variables.size()),
                region(root, names.get(1), variables.size()),
                region(root, "undecided", variables.size()),
                root.require("rigorous").bool(),
                number(root.get("seconds"), 0),
                warnings(root),
                provenance(root));
    }

    static void checkFormat(DocNode root, String wanted) {
        DocNode format = root.isMapping() ? root.get("format") : null;
        if (format == null) {
            throw root.error("this is not a result of hpz: it lacks \"format\": \"" + wanted + "\"");
        }
        if (!format.text().equals(wanted)) {
            throw format.expected("the format " + wanted);
        }
        root.checkVersion();
    }

    /** A kind of a later program counts as other, and so do all if the texts were edited without their kinds. */
    private static List<String> warnings(DocNode root) {
        List<String> texts = texts(root.get("warnings"));
        List<String> words = texts(root.get("warningKinds"));
        List<Warning> warnings = new ArrayList<>();
        for (int i = 0; i < texts.size(); i++) {
            Warning.Kind kind = words.size() == texts.size() ? named(words.get(i), Warning.Kind.values()) : null;
            warnings.add(new Warning(kind == null ? Warning.Kind.OTHER : kind, texts.get(i)));
        }
        return Warning.texts(warnings);
    }

    private static SafeSet.Region region(DocNode root, String name, int dimension) {
        return new SafeSet.Region(
                set(root.require("regions").require(name), dimension),
                number(root.require("share").require(name), 0));
    }

    private static Provenance provenance(DocNode root) {
        List<Provenance.Usage> usage = new ArrayList<>();
        DocNode work = root.get("usage");
        for (DocNode.Entry entry : work == null ? List.<DocNode.Entry>of() : work.entries()) {
            DocNode value = entry.value();
            usage.add(new Provenance.Usage(
                    entry.name(), value.require("calls").decimal().longValue(), number(value.get("seconds"), 0)));
        }
        DocNode pipeline = root.require("pipeline");
        DocNode version = root.get("programVersion");
        Provenance by = new Provenance(
                version == null ? "unknown" : version.text(),
                pipeline.require("engine").text(),
                pipeline.require("solver").text(),
                pipeline.require("enclosure").text(),
                pipeline.require("reduction").text(),
                usage);
        Subject subject = SubjectForm.read(root);
        return subject == null ? by : by.about(subject);
    }

    private static StepResult step(DocNode step, int k, int states) {
        if (step.require("k").integer(0, Integer.MAX_VALUE) != k) {
            throw step.require("k").expected("step " + k);
        }
        DocNode empty = step.get("empty");
        DocNode set = step.get("set");
        StepResult read = new StepResult(
                        k,
                        box(step, "lower", "upper", states, empty != null && empty.bool()),
                        box(step, "innerLower", "innerUpper", states, true),
                        step.require("leaves").integer(0, Integer.MAX_VALUE),
                        set == null ? null : set(set, states))
                .withOutputs(outputs(step));
        DocNode time = step.get("t");
        DocNode between = k == 0 || time == null ? step : step.require("between");
        return time == null
                ? read
                : read.withSpan(new StepResult.Span(
                        number(time, 0),
                        box(between, "lower", "upper", states, false),
                        between.has("innerLower")
                                ? box(between, "innerLower", "innerUpper", states, true)
                                : Collections.nCopies(states, Interval.EMPTY)));
    }

    /** The unknown parameters of an estimate follow the outputs. */
    private static Map<String, StepResult.Output> outputs(DocNode step) {
        Map<String, StepResult.Output> outputs = new LinkedHashMap<>();
        DocNode node = step.get("outputs");
        for (DocNode.Entry entry : node == null ? List.<DocNode.Entry>of() : node.entries()) {
            DocNode bounds = entry.value();
            outputs.put(
                    entry.name(),
                    new StepResult.Output(
                            side(bounds.get("lower"), bounds.get("upper"), false, bounds),
                            side(bounds.get("innerLower"), bounds.get("innerUpper"), true, bounds)));
        }
        DocNode parameters = step.get("parameters");
        for (DocNode.Entry entry : parameters == null ? List.<DocNode.Entry>of() : parameters.entries()) {
            List<DocNode> ends = entry.value().items();
            if (ends.size() != 2) {
                throw entry.value().expected("a lower and an upper end");
            }
            outputs.put(
                    entry.name(),
                    new StepResult.Output(side(ends.get(0), ends.get(1), false, entry.value()), Interval.EMPTY));
        }
        return outputs;
    }

    /** A null stands for an infinite end, or for an empty side. */
    private static Interval side(@Nullable DocNode from, @Nullable DocNode to, boolean nullIsEmpty, DocNode place) {
        double lower = number(from, Double.NEGATIVE_INFINITY);
        double upper = number(to, Double.POSITIVE_INFINITY);
        if (lower > upper) {
            throw place.error(nullIsEmpty ? "'innerLower' is above 'innerUpper'" : "'lower' is above 'upper'");
        }
        return nullIsEmpty && (from == null || from.isNull()) ? Interval.EMPTY : Interval.of(lower, upper);
    }

    private static List<Interval> box(DocNode step, String lowerKey, String upperKey, int states, boolean nullIsEmpty) {
        List<DocNode> lowers = sized(step.require(lowerKey), states);
        List<DocNode> uppers = sized(step.require(upperKey), states);
        List<Interval> box = new ArrayList<>();
        for (int i = 0; i < states; i++) {
            box.add(side(lowers.get(i), uppers.get(i), nullIsEmpty, lowers.get(i)));
        }
        return box;
    }

    private static PropertyResult property(DocNode property, int states, List<StepResult> steps) {
        DocNode margin = property.get("margin");
        DocNode trace = property.get("counterexample");
        DocNode invariant = property.get("invariant");
        DocNode reason = property.get("reason");
        return new PropertyResult(
                property.require("name").text(),
                constant(property.require("verdict"), Verdict.values()),
                margin == null ? null : number(margin, 0),
                trace == null ? null : counterexample(trace, states, steps),
                invariant == null ? null : UnionForm.read(invariant),
                reason == null ? null : reason.text());
    }

    private static Counterexample counterexample(DocNode trace, int states, List<StepResult> steps) {
        Map<String, String> parameters = new LinkedHashMap<>();
        for (DocNode.Entry entry : trace.require("parameters").entries()) {
            parameters.put(entry.name(), entry.value().text());
        }
        DocNode time = trace.get("time");
        Counterexample found = new Counterexample(
                time == null ? trace.require("step").integer(0, Integer.MAX_VALUE) : stepAt(time, steps),
                sized(trace.require("initial"), states).stream()
                        .map(DocNode::text)
                        .toList(),
                parameters,
                items(trace.get("inputs")).stream().map(ResultReader::texts).toList(),
                texts(trace.get("modes")));
        return time == null ? found : found.at(time.text(), texts(trace.get("switches")));
    }

    /** Returns the first instant at or after a time, or 0 if the steps do not show their spacing. */
    private static int stepAt(DocNode time, List<StepResult> steps) {
        StepResult.Span first = steps.size() > 1 ? steps.get(1).span() : null;
        Values constants = new Values(new Scope());
        double value =
                constants.value(constants.constant(time), time).enclosure().lower();
        return first == null ? 0 : (int) Math.max(0, Math.ceil(value / first.time() * (1 - 1e-14)));
    }

    private static Hpz set(DocNode node, int dimension) {
        Hpz set = UnionForm.read(node);
        if (set.dimension() != dimension) {
            throw node.error("the set has " + set.dimension() + " coordinates, not " + dimension);
        }
        return set;
    }

    static <T extends Enum<T>> T constant(DocNode node, T[] constants) {
        T constant = named(node.text(), constants);
        if (constant == null) {
            throw node.expected(
                    "one of " + Stream.of(constants).map(ResultWriter::word).toList());
        }
        return constant;
    }

    private static <T extends Enum<T>> @Nullable T named(String word, T[] constants) {
        for (T constant : constants) {
            if (ResultWriter.word(constant).equals(word)) {
                return constant;
            }
        }
        return null;
    }

    static double number(@Nullable DocNode node, double ifNull) {
        return node == null || node.isNull() ? ifNull : node.nearest();
    }

    private static List<DocNode> sized(DocNode list, int states) {
        if (list.items().size() != states) {
            throw list.error("expected a value for each of the " + states + " states, but found "
                    + list.items().size());
        }
        return list.items();
    }

    static List<DocNode> items(@Nullable DocNode list) {
        return list == null ? List.of() : list.items();
    }

    static List<String> texts(@Nullable DocNode list) {
        return items(list).stream().map(DocNode::text).toList();
    }
}
