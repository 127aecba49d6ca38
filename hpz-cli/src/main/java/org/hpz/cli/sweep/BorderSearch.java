package org.hpz.cli.sweep;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Narrows down where a verdict changes. A stretch of {@code unknown} between two verdicts has two borders, and gets both. */
final class BorderSearch {
    private static final BigDecimal TWO = BigDecimal.valueOf(2);

    /** Two neighbours among the values tried, which have different verdicts. */
    record Border(SweepRun below, SweepRun above) {}

    private BorderSearch() {}

    /** Returns the runs in the order of their values. It ends early at a failed run, or when told to. */
    static List<SweepRun> run(
            List<String> ends, BigDecimal precision, Function<String, SweepRun> verify, BooleanSupplier stopped) {
        TreeMap<BigDecimal, SweepRun> runs = new TreeMap<>();
        List<BigDecimal> next = ends.stream().map(BigDecimal::new).toList();
        while (!next.isEmpty()) {
            for (BigDecimal value : next) {
                SweepRun run = verify.apply(Varied.text(value));
                runs.put(value, run);
                if (run.failure() != null || stopped.getAsBoolean()) {
                    return List.copyOf(runs.values());
                }
            }
            next = middles(runs, precision);
        }
        return List.copyOf(runs.values());
    }

    static List<Border> borders(List<SweepRun> sorted) {
        List<Border> borders = new ArrayList<>();
        for (int i = 1; i < sorted.size(); i++) {
            if (sorted.get(i - 1).verdict() != sorted.get(i).verdict()) {
                borders.add(new Border(sorted.get(i - 1), sorted.get(i)));
            }
        }
        return borders;
    }

    private static List<BigDecimal> middles(NavigableMap<BigDecimal, SweepRun> runs, BigDecimal precision) {
        List<BigDecimal> middles = new ArrayList<>();
        runs.forEach((low, below) -> {
            Map.Entry<BigDecimal, SweepRun> above = runs.higherEntry(low);
            if (above != null
                    && above.getValue().verdict() != below.verdict()
                    && above.getKey().subtract(low).compareTo(precision) > 0) {
                middles.add(middle(low, above.getKey()));
            }
        });
        return middles;
    }

    /** Returns the shortest decimal within a tenth of the width from the middle. */
    private static BigDecimal middle(BigDecimal low, BigDecimal high) {
        BigDecimal exact = low.add(high).divide(TWO);
        BigDecimal slack = high.subtract(low).movePointLeft(1);
        for (int scale = slack.scale() - slack.precision() - 1; ; scale++) {
            BigDecimal rounded = exact.setScale(scale, RoundingMode.HALF_EVEN);
            if (rounded.subtract(exact).abs().compareTo(slack) <= 0) {
                return rounded;
            }
        }
    }
}
