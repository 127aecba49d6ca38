package org.hpz.plot.internal.canvas;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.hpz.reach.internal.format.text.Decimals;

/**
 * One side of a plot.
 *
 * @param ticks gives about so many ticks at most
 */
public record Axis(String name, double from, double to, IntFunction<List<Tick>> ticks) {
    /** A marked value. */
    public record Tick(double value, String label) {}

    public static Axis linear(String name, double from, double to) {
        return new Axis(name, from, to, count -> {
            // A single tick would give no scale.
            List<Tick> ticks = round(from, to, (to - from) / count);
            return ticks.size() > 1 ? ticks : round(from, to, (to - from) / 5);
        });
    }

    /** Returns an axis that marks only whole numbers. */
    public static Axis whole(String name, double from, double to) {
        return new Axis(name, from, to, count -> round(from, to, Math.max(1, (to - from) / count)));
    }

    /** Returns an axis that counts steps, and marks their times. */
    public static Axis timed(double from, double to, double period) {
        Axis times = linear("time", from * period, to * period);
        return new Axis(
                "time",
                from,
                to,
                count -> times.ticks.apply(count).stream()
                        .map(tick -> new Tick(tick.value / period, tick.label))
                        .toList());
    }

    /** Returns an axis for the decimal logarithms of values, between two powers of ten. */
    public static Axis logarithmic(String name, int from, int to) {
        return new Axis(
                name,
                from - 0.1,
                to + 0.1,
                count -> round(from, to, Math.max(1, (double) (to - from) / count)).stream()
                        .map(tick ->
                                new Tick(tick.value(), label(BigDecimal.ONE.scaleByPowerOfTen((int) tick.value()))))
                        .toList());
    }

    /** Returns an axis with label i at the value -i, so that a vertical one reads from the top. */
    public static Axis categories(List<String> labels) {
        List<Tick> ticks = new ArrayList<>();
        labels.forEach(label -> ticks.add(new Tick(-ticks.size(), label)));
        return new Axis("", 0.4 - Math.max(1, labels.size()), 0.6, count -> ticks);
    }

    /** Returns an axis without a name or ticks. */
    public static Axis blank(double from, double to) {
        return new Axis("", from, to, count -> List.of());
    }

    /** Returns where a value lies, from 0 at the start to 1 at the end. */
    double share(double value) {
        return (value - from) / (to - from);
    }

    /** Returns the multiples of the least of 1, 2, 5, 10 and so on that is at least the given stride. */
    private static List<Tick> round(double from, double to, double leastStride) {
        BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(leastStride)));
        double leading = leastStride / power.doubleValue();
        BigDecimal stride =
                power.multiply(BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10));
        List<Tick> ticks = new ArrayList<>();
        for (BigDecimal value = BigDecimal.valueOf(from)
                        .divide(stride, 0, RoundingMode.CEILING)
                        .multiply(stride);
                value.doubleValue() <= to;
                value = value.add(stride)) {
            ticks.add(new Tick(value.doubleValue(), stride.scale() <= -6 ? withExponent(value) : label(value)));
        }
        return ticks;
    }

    private static String withExponent(BigDecimal value) {
        int exponent = value.precision() - value.scale() - 1;
        return value.signum() == 0 ? "0" : label(value.scaleByPowerOfTen(-exponent)) + "e" + exponent;
    }

    private static String label(BigDecimal value) {
        return Decimals.format(value).replace('-', '−');
    }
}
