package org.hpz.benchmarks;

import java.util.List;
import java.util.Locale;
import org.hpz.reach.tooling.Installation;

/**
 * All that a benchmark measured.
 *
 * @param version the version of hpz
 * @param machine the system, its cores, the JVM and its heap
 */
public record Report(
        String version, String machine, Settings settings, List<Measurement> runs, List<Comparison> comparisons) {
    public Report {
        runs = List.copyOf(runs);
        comparisons = List.copyOf(comparisons);
    }

    /** Returns the report of runs that were made by this process. */
    public static Report of(Settings settings, List<Measurement> runs, List<Comparison> comparisons) {
        return new Report(Installation.version(), thisMachine(), settings, runs, comparisons);
    }

    static String thisMachine() {
        return String.format(
                Locale.ROOT,
                "%s %s, %d cores, Java %s, %d MB heap",
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("java.version"),
                Runtime.getRuntime().maxMemory() >> 20);
    }
}
