package org.hpz.benchmarks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.hpz.benchmarks.SetProblem.Finding;
import org.hpz.benchmarks.SetRun.Status;
import org.hpz.core.Interval;
import org.hpz.core.spi.Budget;
import org.hpz.reach.tooling.Cutoff;
import org.hpz.reach.tooling.SetQuestions;

/** Measures one problem under one pipeline. Each repeat reads the file and has new plug-ins, so none learns from another. */
public record SetTrial(SetProblem problem, Variant variant, Settings settings, BooleanSupplier cancelled) {
    /** How long after the timeout a set may still be built. */
    private static final Duration BUILDING = Duration.ofMillis(500);

    /** Returns the measurements, or nothing if it was cancelled. */
    public Optional<SetRun> run() {
        double timeout = settings.timeout().toMillis() / 1e3;
        try (Watchdog watchdog = new Watchdog(settings.timeout(), cancelled)) {
            return Optional.of(repeat(watchdog));
        } catch (CancellationException e) {
            return Optional.empty();
        } catch (TimeoutException e) {
            return without(Status.TIMEOUT, timeout, Watchdog.ABANDONED);
        } catch (ExecutionException e) {
            return e.getCause() instanceof Cutoff.Exceeded late
                    ? without(Status.TIMEOUT, timeout, String.valueOf(late.getMessage()))
                    : without(Status.FAILED, Double.NaN, Watchdog.describe(e.getCause()));
        }
    }

    private Optional<SetRun> without(Status status, double seconds, String message) {
        return Optional.of(SetRun.without(problem, variant.label(), status, seconds, message));
    }

    /** The first repeat that does not solve it ends them. */
    private SetRun repeat(Watchdog watchdog) throws ExecutionException, TimeoutException {
        Budget warming = Budget.time(settings.warmUpTime());
        List<SetRun> timed = new ArrayList<>();
        for (long done = 0; timed.size() < settings.repeats(); done++) {
            boolean warm = done >= settings.warmUp() && warming.isExpired();
            SetRun run = watchdog.await(this::once);
            if (!run.solved()) {
                return run;
            }
            if (warm) {
                timed.add(run);
            }
        }
        timed.sort(Comparator.comparingDouble(SetRun::seconds));
        return timed.get(timed.size() / 2);
    }

    private SetRun once() {
        Budget work = Budget.time(settings.timeout()).cancelledWhen(cancelled);
        Budget limit = Budget.time(settings.timeout().plus(BUILDING)).cancelledWhen(cancelled);
        try (SetQuestions set = new SetQuestions(problem.file(), variant.pipeline(), work, limit)) {
            long start = System.nanoTime();
            Finding found = Cutoff.building(limit, () -> problem.put(set, settings.tolerance()));
            double seconds = (System.nanoTime() - start) / 1e9;
            Interval known = problem.known();
            String fault = known != null && problem.contradict(found.value(), known)
                    ? "it answers " + problem.describe(found.value()) + ", but the known answer is "
                            + problem.describe(known)
                    : null;
            Status status = work.isExpired() ? Status.TIMEOUT : found.decided() ? Status.SOLVED : Status.UNDECIDED;
            return new SetRun(
                    problem,
                    variant.label(),
                    fault != null ? Status.WRONG : status,
                    found.value(),
                    set.rigorous(),
                    seconds,
                    set.usage(),
                    fault);
        }
    }
}
