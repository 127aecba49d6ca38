package org.hpz.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.zip.CRC32C;
import org.hpz.reach.tooling.Installation;

/** Runs each model under each pipeline, one at a time, in this process. A run that fails is recorded as such. */
public final class Runner {
    private final Settings settings;
    private final BooleanSupplier cancelled;
    private final Listener listener;

    /** Hears how a benchmark is getting on. */
    @FunctionalInterface
    public interface Listener {
        /** Is called after each run, with all runs so far and the number that there will be. */
        void finished(List<Measurement> runs, int total, boolean resumed);
    }

    public Runner(Settings settings, BooleanSupplier cancelled, Listener listener) {
        this.settings = settings;
        this.cancelled = cancelled;
        this.listener = listener;
    }

    /**
     * Returns the runs, model by model; fewer than all if it was cancelled.
     *
     * @param earlier runs that are taken over if nothing about them has changed
     * @throws org.hpz.core.InputException if a pipeline is not valid, before anything is run
     */
    public List<Measurement> run(List<Benchmark> benchmarks, List<Variant> variants, List<Measurement> earlier) {
        for (Variant variant : variants) {
            Installation.check(variant.pipeline());
        }
        List<Measurement> runs = new ArrayList<>();
        for (Benchmark benchmark : benchmarks) {
            for (Variant variant : variants) {
                String fingerprint = fingerprint(benchmark, variant);
                Optional<Measurement> kept = earlier.stream()
                        .filter(run -> fingerprint.equals(run.fingerprint())
                                && run.model().equals(benchmark.name())
                                && run.pipeline().equals(variant.label()))
                        .findFirst();
                Optional<Measurement> run =
                        kept.or(() -> new Trial(benchmark, variant, settings, cancelled).run(fingerprint));
                if (run.isEmpty()) {
                    return runs;
                }
                runs.add(run.get());
                listener.finished(List.copyOf(runs), benchmarks.size() * variants.size(), kept.isPresent());
            }
        }
        return runs;
    }

    private String fingerprint(Benchmark benchmark, Variant variant) {
        CRC32C sum = new CRC32C();
        sum.update((Installation.version() + Report.thisMachine() + settings + variant.pipeline()).getBytes(UTF_8));
        List<Path> files = new ArrayList<>(variant.pipeline().pluginPath());
        files.add(benchmark.file());
        benchmark.attainedFile().ifPresent(files::add);
        files.forEach(file -> sum.update(content(file)));
        return Long.toHexString(sum.getValue());
    }

    /** A folder, or a file that its run will refuse anyway, counts by its name. */
    private static byte[] content(Path file) {
        try {
            if (Files.isRegularFile(file)
                    && Files.size(file) < Runtime.getRuntime().maxMemory() / 4) {
                return Files.readAllBytes(file);
            }
            return file.toString().getBytes(UTF_8);
        } catch (IOException e) {
            return e.toString().getBytes(UTF_8);
        }
    }
}
