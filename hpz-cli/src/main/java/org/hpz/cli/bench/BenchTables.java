package org.hpz.cli.bench;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.hpz.benchmarks.Comparison;
import org.hpz.benchmarks.Measurement;
import org.hpz.benchmarks.Report;
import org.hpz.benchmarks.Score;
import org.hpz.benchmarks.Settings;
import org.hpz.benchmarks.Standing;
import org.hpz.cli.terminal.TextTable;
import org.hpz.reach.tooling.Wording;
import org.jspecify.annotations.Nullable;

/** Prints a benchmark's report for a person to read. */
final class BenchTables {
    private static final String UNKNOWN = "-";
    private static final int DIGITS = 3;

    private BenchTables() {}

    static void printHeading(Report report, PrintWriter out) {
        Settings settings = report.settings();
        out.println("hpz " + report.version() + " on " + report.machine());
        out.println("tolerance " + Wording.number(settings.tolerance()) + ", threads " + settings.threads()
                + ", median of " + settings.repeats());
        out.println();
    }

    static Race race(Report report) {
        Race race = new Race();
        for (Measurement run : report.runs()) {
            double seconds = Objects.requireNonNullElse(run.median(), Double.NaN);
            race.add(run.pipeline(), new Race.Lap(run.model(), "model", seconds, run.succeeded(), run.usage()));
        }
        return race;
    }

    /** Returns one row for each run, with the calls and the time of each plug-in. */
    static TextTable usage(Report report) {
        List<String> header = new ArrayList<>(List.of("model", "pipeline"));
        header.addAll(Race.workHeader());
        TextTable table = new TextTable(header);
        for (Measurement run : report.runs()) {
            List<String> row = new ArrayList<>(List.of(run.model(), run.pipeline()));
            row.addAll(Race.work(run.usage()));
            table.add(row);
        }
        return table;
    }

    static void print(Report report, PrintWriter out) {
        printHeading(report, out);
        runs(report).print(out);
        out.println();
        race(report).summary().print(out);
        double total = report.runs().stream()
                .map(Measurement::median)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .sum();
        out.println();
        out.println(report.runs().stream().filter(Measurement::succeeded).count() + " of "
                + report.runs().size() + " runs succeeded. The times add up to " + number(total) + " s.");
        List<Standing> standings = report.runs().stream()
                .map(run -> run.score().standing())
                .filter(Objects::nonNull)
                .toList();
        if (!standings.isEmpty()) {
            out.println();
            standings(report).print(out);
            out.println(standings.stream().filter(Standing::met).count() + " of "
                    + report.runs().size() + " runs meet their targets.");
        }
        messages(report).forEach(message -> out.println(Wording.printable(message)));
        report.comparisons().forEach(comparison -> print(comparison, out));
    }

    /** Returns why runs failed, and what they warned of. */
    static List<String> messages(Report report) {
        return report.runs().stream()
                .filter(run -> run.message() != null)
                .map(run -> run.model() + ", " + run.pipeline() + ": " + run.message())
                .toList();
    }

    /** Returns one row for each run. */
    static TextTable runs(Report report) {
        TextTable table =
                new TextTable("model", "pipeline", "status", "sound", "ratio", "seconds", "heap MB", "leaves");
        for (Measurement run : report.runs()) {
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

    /** Returns one row for each run that was judged by targets. */
    private static TextTable standings(Report report) {
        TextTable table = new TextTable("model", "pipeline", "typical", "worst", "inner", "seconds", "targets");
        for (Measurement run : report.runs()) {
            Standing standing = run.score().standing();
            if (standing != null) {
                table.add(
                        run.model(),
                        run.pipeline(),
                        ratio(standing.typical()),
                        ratio(standing.worst()),
                        ratio(standing.inner()),
                        number(run.median()),
                        standing.met() ? "met" : "MISSED");
            }
        }
        return table;
    }

    /** Returns one line on a run that has just finished. */
    static String line(Measurement run) {
        return run.model() + ", " + run.pipeline() + ": " + run.status().word()
                + (run.score().isUnsound() ? ", UNSOUND" : "")
                + (run.median() == null ? "" : ", " + number(run.median()) + " s");
    }

    private static void print(Comparison comparison, PrintWriter out) {
        out.println();
        out.println(Wording.printable(comparison.pipeline() + " against " + comparison.baseline() + ":"));
        pairs(comparison).print(out);
        out.println(meanSpeedUp(comparison));
    }

    /** Returns one row for each model that both sides ran. */
    static TextTable pairs(Comparison comparison) {
        TextTable table = new TextTable(
                "model", "ratio", "seconds", "their status", "sound", "their ratio", "their seconds", "speed-up");
        for (Comparison.Pair pair : comparison.pairs()) {
            Measurement theirs = pair.theirs();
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

    static String meanSpeedUp(Comparison comparison) {
        return "Geometric mean of the speed-ups: " + number(comparison.meanSpeedUp()) + " (models on which both"
                + " succeeded: " + comparison.speedUps().size() + ")";
    }

    private static String sound(Score score) {
        return score.sound() == null ? UNKNOWN : score.isUnsound() ? "NO" : "yes";
    }

    private static String ratio(Score score) {
        return ratio(score.ratio());
    }

    private static String ratio(@Nullable Double ratio) {
        return ratio != null && ratio < 10 ? String.format(Locale.ROOT, "%.4f", ratio) : number(ratio);
    }

    private static String number(@Nullable Double value) {
        return value == null ? UNKNOWN : Wording.number(value, DIGITS);
    }
}
