package org.hpz.benchmarks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.hpz.core.InputException;
import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import org.hpz.reach.Models;
import org.hpz.reach.Result;
import org.hpz.reach.StepResult;

/** Measures one model under one pipeline. */
final class Trial {
    private final Benchmark benchmark;
    private final Variant variant;
    private final Settings settings;
    private final BooleanSupplier cancelled;

    private record Timed(Result result, double seconds) {}

    Trial(Benchmark benchmark, Variant variant, Settings settings, BooleanSupplier cancelled) {
        this.benchmark = benchmark;
        this.variant = variant;
        this.settings = settings;
        this.cancelled = cancelled;
    }

    /** Returns the measurements, or nothing if it was cancelled. */
    Optional<Measurement> run(String fingerprint) {
        try (Watchdog worker = new Watchdog(settings.timeout(), cancelled)) {
            return Optional.of(measure(worker, fingerprint));
        } catch (CancellationException e) {
            return Optional.empty();
        } catch (TimeoutException e) {
            return failed(Measurement.Status.TIMEOUT, Watchdog.ABANDONED);
        } catch (InputException e) {
            return failed(Measurement.Status.FAILED, Watchdog.describe(e));
        } catch (ExecutionException e) {
            return failed(Measurement.Status.FAILED, Watchdog.describe(e.getCause()));
        }
    }

    private Measurement measure(Watchdog worker, String fingerprint) throws ExecutionException, TimeoutException {
        Model model = Models.read(benchmark.file());
        Optional<Attained> attained = benchmark.attained();
        attained.ifPresent(boxes -> boxes.checkFits(model));
        Optional<Targets> targets = benchmark.targets();
        Analysis analysis = Analysis.of(model)
                .withPipeline(variant.pipeline())
                .withTolerance(settings.tolerance())
                .withTimeout(settings.timeout())
                .withThreads(settings.threads())
                .cancelledWhen(cancelled);
        List<Double> seconds = new ArrayList<>();
        try (HeapWatch heap = new HeapWatch()) {
            Timed last = repeat(worker, analysis, heap, seconds);
            // The result is still in use, and so counts as part of the memory that a run needs.
            long peak = heap.peakBytes();
            Result result = last.result();
            return new Measurement(
                    benchmark.name(),
                    variant.label(),
                    status(last, targets.isPresent()),
                    score(result, attained, targets),
                    seconds,
                    peak,
                    result.steps().stream().mapToInt(StepResult::leaves).max().orElse(0),
                    result.warnings().isEmpty() ? null : String.join(" | ", result.warnings()),
                    fingerprint,
                    List.copyOf(result.provenance().usage()));
        }
    }

    /** Warms up and times the repeats. The first timeout ends them, since the others would only wait as long. */
    private Timed repeat(Watchdog worker, Analysis analysis, HeapWatch heap, List<Double> seconds)
            throws ExecutionException, TimeoutException {
        long start = System.nanoTime();
        for (long done = 0; ; done++) {
            boolean warm = done >= settings.warmUp() && secondsSince(start) >= seconds(settings.warmUpTime());
            Analysis next = done == 0 && !warm ? analysis.withProgress(heap.sampler()) : analysis;
            Timed timed = worker.await(() -> time(next));
            if (warm || timedOut(timed)) {
                seconds.add(timed.seconds());
            }
            if (timedOut(timed) || seconds.size() >= settings.repeats()) {
                return timed;
            }
        }
    }

    private static Timed time(Analysis analysis) {
        long start = System.nanoTime();
        Result result = analysis.reach();
        return new Timed(result, secondsSince(start));
    }

    private boolean timedOut(Timed timed) {
        return timed.seconds() >= seconds(settings.timeout());
    }

    /** Targets are about what a run knows when its time is up, so with them a timeout is no failure. */
    private Measurement.Status status(Timed timed, boolean hasTargets) {
        if (timedOut(timed) && !hasTargets) {
            return Measurement.Status.TIMEOUT;
        }
        return switch (timed.result().status()) {
            case TIGHT -> Measurement.Status.TIGHT;
            case LOOSE -> Measurement.Status.LOOSE;
            case PARTIAL -> Measurement.Status.PARTIAL;
        };
    }

    /** Without attained boxes, the run's own trajectories give a ratio, but no independent check of soundness. */
    private static Score score(Result result, Optional<Attained> attained, Optional<Targets> targets) {
        if (attained.isPresent()) {
            Score score = attained.get().score(result);
            boolean valid = !score.isUnsound() && result.rigorous() && result.status() != Result.Status.PARTIAL;
            return targets.isEmpty() || result.steps().isEmpty()
                    ? score
                    : score.with(Standing.of(result.steps(), attained.get().boxes(), targets.get(), valid));
        }
        return result.steps().isEmpty() ? Score.NONE : new Score(null, 1 + result.gap(), null);
    }

    private Optional<Measurement> failed(Measurement.Status status, String message) {
        return Optional.of(Measurement.without(benchmark.name(), variant.label(), status, message));
    }

    private static double seconds(Duration duration) {
        return duration.getSeconds() + duration.getNano() / 1e9;
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
