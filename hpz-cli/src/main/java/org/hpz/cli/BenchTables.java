package org.hpz.cli;

import java.io.PrintWriter;
import java.util.Locale;
import org.hpz.benchmarks.Comparison;
import org.hpz.benchmarks.Report;
import org.hpz.benchmarks.Run;
import org.hpz.benchmarks.Score;
import org.hpz.benchmarks.Settings;
import org.hpz.reach.internal.io.Decimals;
import org.jspecify.annotations.Nullable;

/** Prints a benchmark's report for a person to read. */
final class BenchTables {
    private static final String UNKNOWN = "-";
    private static final int DIGITS = 3;

    private BenchTables() {}

    static void print(Report report, PrintWriter out) {
        Settings settings = report.settings();
        out.println("hpz " + report.version() + " on " + report.machine());
        out.println("tolerance " + Decimals.nearest(settings.tolerance()) + ", threads " + settings.threads()
                + ", median of " + settings.repeats());
        out.println();
        Table table = new Table("model", "pipeline", "status", "sound", "ratio", "seconds", "heap MB", "leaves");
        double total = 0;
        for (Run run : report.runs()) {
            Double seconds = run.median();
            total += seconds == null ? 0 : seconds;
            table.add(
                    run.model(),
                    run.pipeline(),
                    run.status().word(),
                    sound(run.score()),
                    ratio(run.score()),
                    number(seconds),
                    run.peakBytes() == null ? UNKNOWN : String.format(Locale.ROOT, "%.1f", run.peakBytes() / 0x1p20),
                    run.leaves() == null ? UNKNOWN : run.leaves().toString());
        }
        table.print(out);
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

    /** Returns one line on a run that has just finished. */
    static String line(Run run) {
        return run.model() + ", " + run.pipeline() + ": " + run.status().word()
                + (run.score().isUnsound() ? ", UNSOUND" : "")
                + (run.median() == null ? "" : ", " + number(run.median()) + " s");
    }

    private static void print(Comparison comparison, PrintWriter out) {
        out.println();
        out.println(Table.printable(comparison.pipeline() + " against " + comparison.baseline() + ":"));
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
        table.print(out);
        out.println("Geometric mean of the speed-ups: " + number(comparison.meanSpeedUp()) + " (models on which both"
                + " succeeded: " + comparison.speedUps().size() + ")");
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
