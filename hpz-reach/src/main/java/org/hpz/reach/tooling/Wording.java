package org.hpz.reach.tooling;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hpz.core.Interval;
import org.hpz.core.internal.text.Printable;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.Counterexample;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.SafeSet;
import org.hpz.reach.internal.bounds.ShownGap;
import org.hpz.reach.internal.format.result.Arrival;
import org.hpz.reach.internal.format.result.ResultWriter;
import org.hpz.reach.internal.format.text.Commas;
import org.hpz.reach.internal.format.text.Decimals;
import org.jspecify.annotations.Nullable;

/** Puts numbers and findings into words for a person, alike in tables, pictures and reports. A bound stays a bound. */
public final class Wording {
    private static final int LEAST_DIGITS = 6;

    private static final int DIGITS_OF_THE_WIDTH = 3;

    private static final double ROUNDING_NOISE = 1e-12;

    private static final int PERCENT_DIGITS = 3;
    private static final int MARGIN_DIGITS = 4;
    private static final int MOST_NAMED = 3;

    private Wording() {}

    /** Returns a user's text on one line, without the characters that would give orders to whatever shows it. */
    public static String printable(String text) {
        return Printable.of(text);
    }

    /** Returns the message about a name that is none of the known ones, with the nearest of those. */
    public static String unknown(String what, String given, Collection<String> known) {
        return Suggestions.unknown(what, given, known);
    }

    /** Returns a status, a verdict or the like as files spell it. */
    public static String word(Enum<?> constant) {
        return ResultWriter.word(constant);
    }

    /** Returns what the safe and the unsafe region are called: those of a game are won and lost. */
    public static List<String> regionNames(SafeSet regions) {
        return ResultWriter.regionNames(regions.provenance());
    }

    /** Splits a typed list at the commas that stand outside all brackets. */
    public static List<String> items(String list) {
        return Commas.split(list);
    }

    public static String count(int count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }

    /** Returns the shortest decimal that reads back as the value. */
    public static String number(double value) {
        return Decimals.nearest(value);
    }

    /** Returns a value that is no bound, to so many significant digits. */
    public static String number(double value, int digits) {
        return Decimals.nearest(value, digits);
    }

    /** Returns the two ends of an interval, rounded outward to so many significant digits. */
    public static List<String> ends(Interval side, int digits) {
        return List.of(Decimals.lower(side.lower(), digits), Decimals.upper(side.upper(), digits));
    }

    /** Returns an interval that holds this one, with enough digits to show its width. */
    public static String interval(Interval side) {
        if (side.isEmpty()) {
            return "empty";
        }
        double relativeWidth = side.width() / side.magnitude();
        int digits = LEAST_DIGITS;
        if (relativeWidth > ROUNDING_NOISE && relativeWidth < 1) {
            digits = Math.max(digits, DIGITS_OF_THE_WIDTH + (int) Math.ceil(-Math.log10(relativeWidth)));
        }
        return "[" + String.join(", ", ends(side, digits)) + "]";
    }

    /** Returns a share in percent, rounded in the direction that keeps the claim about it true. */
    public static String percent(double share, RoundingMode mode) {
        if (!Double.isFinite(share) || share == Double.MAX_VALUE) {
            return "unbounded";
        }
        return Decimals.format(BigDecimal.valueOf(share).movePointRight(2).round(new MathContext(PERCENT_DIGITS, mode)))
                + "%";
    }

    /** Returns a result's gap in percent, and the absolute excess of the widest states that have no inner width. */
    public static String gap(Result result) {
        ShownGap gap = new ShownGap(Columns.boxes(result.steps()));
        Map<Integer, Double> excesses = gap.excesses();
        String named = excesses.entrySet().stream()
                .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
                .limit(MOST_NAMED)
                .map(excess -> printable(Columns.names(result).get(excess.getKey())) + " exceeds it by "
                        + Decimals.upper(excess.getValue(), 2))
                .collect(Collectors.joining(", "));
        String more = excesses.size() > MOST_NAMED ? ", and " + (excesses.size() - MOST_NAMED) + " more" : "";
        return percent(gap.largest(), RoundingMode.CEILING)
                + (excesses.isEmpty() ? "" : " (no inner width; " + named + more + ")");
    }

    /** Returns when a row of a continuous counterexample's inputs starts. */
    public static String startOf(Counterexample trace, int row) {
        return row == 0
                ? "from 0"
                : trace.switches().isEmpty()
                        ? "from step " + row
                        : "from " + trace.switches().get(row - 1);
    }

    /** Returns a step, with its time if one step takes a positive period. */
    public static String step(int step, double period) {
        return "step " + step + (period > 0 ? " (time " + number(step * period, LEAST_DIGITS) + ")" : "");
    }

    /** Returns a proved verdict's latest arrival, or else null. */
    private static @Nullable String arrival(PropertyResult property, double period) {
        Arrival arrival = Arrival.of(property);
        return arrival == null
                ? null
                : arrival.timed()
                        ? "time " + Decimals.format(arrival.latest())
                        : step(arrival.latest().intValue(), period);
    }

    /** Returns a verdict's reason, unless its evidence says the same. */
    public static Optional<String> reason(PropertyResult property) {
        return Optional.ofNullable(Arrival.of(property) == null ? property.reason() : null);
    }

    /** Returns in a few words what a verdict rests on. */
    public static String evidence(PropertyResult property) {
        return evidence(property, 0);
    }

    /** Does the same with the times of the steps, if one step takes a positive period. */
    public static String evidence(PropertyResult property, double period) {
        Counterexample trace = property.counterexample();
        if (trace != null) {
            return trace.time() == null ? "broken at " + step(trace.step(), period) : "broken at time " + trace.time();
        }
        String margin = property.margin() == null || property.margin() <= 0 || !Double.isFinite(property.margin())
                ? ""
                : ", with a margin of at least " + Decimals.lower(property.margin(), MARGIN_DIGITS);
        String arrival = arrival(property, period);
        return switch (property.verdict()) {
            case SAFE ->
                (property.invariant() == null ? "proved" : "proved for all time by an invariant")
                        + margin
                        + (arrival == null ? "" : "; arrives by " + arrival);
            case UNSAFE, UNKNOWN -> "neither proved nor refuted";
        };
    }
}
