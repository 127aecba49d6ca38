package org.hpz.reach.internal.format.result;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hpz.core.Interval;
import org.hpz.reach.Counterexample;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.SafeSet;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.format.text.Csv;
import org.hpz.reach.internal.format.text.Decimals;
import org.hpz.reach.internal.format.text.Json;
import org.jspecify.annotations.Nullable;

/** Writes the main table of a result as CSV. */
public final class ResultTables {
    private ResultTables() {}

    /** Writes the verdicts if there are any, and otherwise the bounds. */
    public static void write(Result result, Csv csv) throws IOException {
        if (result.properties().isEmpty()) {
            bounds(result, csv);
        } else {
            verdicts(result, csv);
        }
    }

    /** Writes the shares. The regions themselves are no table. */
    public static void write(SafeSet result, Csv csv) throws IOException {
        csv.row("region", "share", "pieces", "rigorous");
        for (Map.Entry<String, SafeSet.Region> entry : ResultWriter.regions(result)) {
            SafeSet.Region region = entry.getValue();
            csv.row(entry.getKey(), region.share(), region.set().parts().size(), result.rigorous());
        }
    }

    private static void bounds(Result result, Csv csv) throws IOException {
        List<Object> head =
                new ArrayList<>(List.of("k", "state", "lower", "upper", "innerLower", "innerUpper", "leaves"));
        head.addAll(result.isContinuous() ? List.of("t", "betweenLower", "betweenUpper") : List.of());
        csv.row(head.toArray());
        for (StepResult step : result.steps()) {
            StepResult.Span span = step.span();
            for (int i = 0; i < result.states().size(); i++) {
                row(
                        step,
                        result.states().get(i),
                        step.outer().get(i),
                        step.inner().get(i),
                        span == null ? List.of() : timeCells(span, i),
                        csv);
            }
            for (Map.Entry<String, StepResult.Output> output : step.outputs().entrySet()) {
                row(
                        step,
                        output.getKey(),
                        output.getValue().outer(),
                        output.getValue().inner(),
                        List.of(),
                        csv);
            }
        }
    }

    private static void row(StepResult step, String name, Interval outer, Interval inner, List<Object> more, Csv csv)
            throws IOException {
        List<@Nullable Object> cells = new ArrayList<>(Arrays.<@Nullable Object>asList(
                step.k(),
                name,
                outer.isEmpty() ? null : new Json.Decimal(Decimals.lower(outer.lower())),
                outer.isEmpty() ? null : new Json.Decimal(Decimals.upper(outer.upper())),
                inner.isEmpty() ? null : inner.lower(),
                inner.isEmpty() ? null : inner.upper(),
                step.leaves()));
        cells.addAll(more);
        csv.row(cells.toArray());
    }

    private static List<Object> timeCells(StepResult.Span span, int state) {
        Interval between = span.outer().get(state);
        return between.isBounded()
                ? List.of(
                        span.time(),
                        new Json.Decimal(Decimals.lower(between.lower())),
                        new Json.Decimal(Decimals.upper(between.upper())))
                : List.of(span.time(), "", "");
    }

    private static void verdicts(Result result, Csv csv) throws IOException {
        csv.row("property", "verdict", "rigorous", "margin", result.isContinuous() ? "time" : "step", "reason");
        for (PropertyResult property : result.properties()) {
            Counterexample trace = property.counterexample();
            csv.row(
                    property.name(),
                    ResultWriter.word(property.verdict()),
                    result.rigorous(),
                    property.margin() == null ? null : new Json.Decimal(Decimals.lower(property.margin())),
                    trace == null ? null : trace.time() != null ? trace.time() : (Object) trace.step(),
                    property.reason());
        }
    }
}
