package org.hpz.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Objects;
import org.hpz.benchmarks.Comparison;
import org.hpz.benchmarks.Report;
import org.hpz.benchmarks.Run;
import org.hpz.benchmarks.Score;
import org.hpz.benchmarks.Settings;
import org.hpz.reach.internal.format.text.Decimals;
import org.jspecify.annotations.Nullable;

/** Prints a benchmark's report for a person to read. */
public final class BenchTables {
    private static final String UNKNOWN = "-";
    private static final int DIGITS = 3;

    private BenchTables() {}

    static void print(Report report, PrintWriter out) {
        Settings settings = report.settings();
        out.println("hpz " + report.version() + " on " + report.machine());
        out.println("tolerance " + Decimals.nearest(settings.tolerance()) + ", threads " + settings.threads()
                + ", median of " + settings.repeats());
        out.println();
        runs(report).print(out);
        double total = report.runs().stream()
                .map(Run::median)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .sum();
        out.println();
        out.println(report.runs().stream().filter(Run::succeeded).count() + " of "
                + report.runs().size() + " runs succeeded. The times add up to " + number(total) + " s.");
        for (Run run : report.runs()) {
            if (run.message() != null) {
                out.println(Table.printable(run.model() + ", " + run.pipeline() + ": " + run.message()));
            }
        }
        report.comparisons().forEach(comparison -> print(comparison, out));
    }

    /** Returns one row for each run. */
    public static Table runs(Report report) {
        Table table = new Table("model", "pipeline", "status", "sound", "ratio", "seconds", "heap MB", "leaves");
        for (Run run : report.runs()) {
            table.add(
                    run.model(),
                    run.pipeline(),
                    run.status().word(),
                    sound(run.score()),
                    ratio(run.score()),
                    number(run.median()),
                    run.peakBytes() == null ? UNKNOWN : String.format(Locale.ROOT, "%.2f", run.peakBytes() / 0x1p20),
                    run.leaves() == null ? UNKNOWN : run.leaves().toString());
        }
        return table;
    }

    /** Returns one line on a run that has just finished. */
    static String line(Run run) {
        return run.model() + ", " + run.pipeline() + ": " + run.status().word()
                + (run.score().isUnsound() ? ", UNSOUND" : "")
                + (run.median() == null ? "" : ", " + number(run.median()) + " s");
    }

    private static void print(Comparison comparison, PrintWriter out) {
        out.println();
        out.println(Table.printable(comparison.pipeline() + " against " + comparison.baseline() + ":"));
        pairs(comparison).print(out);
        out.println(meanSpeedUp(comparison));
    }

    /** Returns one row for each model that both sides ran. */
    public static Table pairs(Comparison comparison) {
        Table table = new Table(
                "model", "ratio", "seconds", "their status", "sound", "their ratio", "their seconds", "speed-up");
        for (Comparison.Pair pair : comparison.pairs()) {
            Run theirs = pair.theirs();
            table.add(
                    theirs.model(),
                    ratio(pair.ours().score()),
                    number(pair.ours().median()),
                    theirs.status().word(),
                    sound(theirs.score()),
                    ratio(theirs.score()),
                    number(theirs.median()),
                    number(pair.speedUp()));
        }
        return table;
    }

    public static String meanSpeedUp(Comparison comparison) {
        return "Geometric mean of the speed-ups: " + number(comparison.meanSpeedUp()) + " (models on which both"
                + " succeeded: " + comparison.speedUps().size() + ")";
    }

    private static String sound(Score score) {
        return score.sound() == null ? UNKNOWN : score.isUnsound() ? "NO" : "yes";
    }

    private static String ratio(Score score) {
        Double ratio = score.ratio();
        return ratio != null && ratio < 10 ? String.format(Locale.ROOT, "%.4f", ratio) : number(ratio);
    }

    private static String number(@Nullable Double value) {
        return value == null ? UNKNOWN : Decimals.nearest(value, DIGITS);
    }
}
