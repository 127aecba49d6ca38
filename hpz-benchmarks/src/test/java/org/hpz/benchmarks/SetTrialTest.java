package org.hpz.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.reach.Pipeline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetTrialTest {
    @TempDir
    Path folder;

    private static Settings settings(Duration timeout) {
        return new Settings(0.01, timeout, 1, 0, 1);
    }

    private SetRun run(String label, Pipeline pipeline, Duration timeout) throws IOException {
        Path file = Files.writeString(folder.resolve("disk.yaml"), "ellipsoid: {c: [0, 0], Q: [[1, 0], [0, 1]]}");
        return new SetTrial(
                        QuestionFile.read(file).get(0), new Variant(label, pipeline), settings(timeout), () -> false)
                .run()
                .orElseThrow();
    }

    private static Pipeline with(EmptinessSolver solver) {
        return Pipeline.builder()
                .override(binder -> binder.bind(EmptinessSolver.class).toInstance(solver))
                .build();
    }

    @Test
    void leavesASolverThatIgnoresItsBudgetBehind() throws IOException {
        Semaphore never = new Semaphore(0);
        Pipeline hanging = with((set, budget) -> {
            never.acquireUninterruptibly();
            return new Emptiness.Unknown("released");
        });
        SetRun run = run("hanging", hanging, Duration.ofSeconds(1));
        never.release();
        assertEquals(SetRun.Status.TIMEOUT, run.status());
    }

    @Test
    void solversAreCheckedAgainstEachOtherWhereNoAnswerIsKnown() throws IOException {
        Duration ample = Duration.ofMinutes(1);
        List<SetRun> runs = List.of(
                run("hasty", with((set, budget) -> new Emptiness.Empty(Emptiness.Rigor.NUMERICAL)), ample),
                run("shy", with((set, budget) -> new Emptiness.Unknown("no idea")), ample),
                run("builtin", Pipeline.defaults(), ample));
        assertEquals(
                List.of(false, true, true), runs.stream().map(SetRun::rigorous).toList());
        assertEquals(
                List.of("disk empty: hasty answers true, but builtin answers false"),
                new SetReport(Report.of(settings(ample), List.of(), List.of()), runs).disagreements());
    }
}
