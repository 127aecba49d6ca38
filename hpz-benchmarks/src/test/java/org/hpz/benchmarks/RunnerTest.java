package org.hpz.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.hpz.core.spi.Enclosure;
import org.hpz.reach.Pipeline;
import org.hpz.reach.internal.format.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunnerTest {
    private static final Settings QUICK = new Settings(0.01, Duration.ofSeconds(60), 1, 1, 3);
    private static final Variant DEFAULT = new Variant("default", Pipeline.defaults());

    @TempDir
    Path folder;

    private byte[] held;
    private final List<Boolean> resumed = new ArrayList<>();

    @Test
    void aFailedRunDoesNotEndTheOthers() throws IOException {
        Variant broken = with((rows, map) -> {
            throw new OutOfMemoryError();
        });
        Benchmark damaged = new Benchmark(Files.writeString(folder.resolve("damaged.yaml"), "states: [x"));
        List<Measurement> runs = run(QUICK, List.of(damaged, squares(2)), List.of(broken, DEFAULT), List.of());
        assertEquals(
                List.of(false, false, false, true),
                runs.stream().map(Measurement::succeeded).toList());
        assertTrue(runs.get(0).message().contains("damaged.yaml:1"), runs.get(0)::message);
        assertEquals(3, runs.get(3).seconds().size());
    }

    @Test
    void leavesAPluginThatHangsBehind() throws IOException {
        Semaphore never = new Semaphore(0);
        Variant hanging = with((rows, map) -> {
            never.acquireUninterruptibly();
            throw new IllegalStateException("released");
        });
        Settings brief = new Settings(0.01, Duration.ofSeconds(1), 1, 0, 1);
        List<Measurement> runs = run(brief, List.of(squares(2)), List.of(hanging), List.of());
        never.release();
        assertEquals(Measurement.Status.TIMEOUT, runs.get(0).status());
    }

    @Test
    void doesNotRepeatARunThatTimedOut() throws IOException {
        Settings none = new Settings(0.01, Duration.ofNanos(1), 1, 5, 5);
        Measurement run =
                run(none, List.of(squares(2)), List.of(DEFAULT), List.of()).get(0);
        assertEquals(Measurement.Status.TIMEOUT, run.status());
        assertEquals(1, run.seconds().size());
    }

    @Test
    void resumesFromAReportUnlessTheModelOrTheSettingsChanged() throws IOException {
        List<Measurement> first = run(QUICK, List.of(squares(2)), List.of(DEFAULT), List.of());
        String json = Json.toText(ReportWriter.toJson(Report.of(QUICK, first, List.of())));
        List<Measurement> saved = ReportReader.readOwn(Files.writeString(folder.resolve("report.json"), json));
        assertEquals(first, run(QUICK, List.of(squares(2)), List.of(DEFAULT), saved));
        run(QUICK, List.of(squares(3)), List.of(DEFAULT), saved);
        run(new Settings(0.5, QUICK.timeout(), 1, 1, 3), List.of(squares(2)), List.of(DEFAULT), saved);
        assertEquals(List.of(false, true, false, false), resumed);
    }

    @Test
    void keepsTheFinishedRunsWhenCancelled() throws IOException {
        Runner runner = new Runner(QUICK, () -> !resumed.isEmpty(), (runs, total, old) -> resumed.add(old));
        List<Variant> two = List.of(DEFAULT, new Variant("again", Pipeline.defaults()));
        assertEquals(1, runner.run(List.of(squares(2)), two, List.of()).size());
    }

    @Test
    void seesMemoryThatIsFreedBeforeTheEnd() {
        try (HeapWatch heap = new HeapWatch()) {
            held = new byte[40 << 20];
            heap.sampler().report(0, 1, 0);
            double megabytes = held.length / 0x1p20;
            held = null;
            assertEquals(megabytes, heap.peakBytes() / 0x1p20, 8);
        }
    }

    private List<Measurement> run(
            Settings settings, List<Benchmark> benchmarks, List<Variant> variants, List<Measurement> earlier) {
        return new Runner(settings, () -> false, (runs, total, old) -> resumed.add(old))
                .run(benchmarks, variants, earlier);
    }

    private Benchmark squares(int steps) throws IOException {
        String text = "states: [x]\ninitial: {box: {x: [0.5, 0.75]}}\nnext: {x: x^2}\nsteps: " + steps;
        return new Benchmark(Files.writeString(folder.resolve("squares.yaml"), text));
    }

    private static Variant with(Enclosure enclosure) {
        return new Variant(
                "own",
                Pipeline.builder()
                        .override(binder -> binder.bind(Enclosure.class).toInstance(enclosure))
                        .build());
    }
}
