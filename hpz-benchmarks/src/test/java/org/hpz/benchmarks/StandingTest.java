package org.hpz.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.reach.Pipeline;
import org.hpz.reach.StepResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StandingTest {
    private static final Targets TARGETS = new Targets(1.3, 2, 0.4);

    private static StepResult step(double outer, double inner, double flag) {
        return new StepResult(
                0,
                List.of(Interval.of(0, outer), Interval.of(0, flag)),
                List.of(Interval.of(0, inner), Interval.ZERO),
                1,
                null);
    }

    @Test
    void takesTheMedianOfTheWorstStatesAgainstAllKnownTrajectories() {
        List<List<Interval>> attained = Collections.nCopies(3, List.of(Interval.of(0, 0.5), Interval.ZERO));
        List<StepResult> steps = List.of(step(0.75, 0.75, 0), step(0.5, 0.25, 1), step(1, 0.125, 0));
        Standing standing = Standing.of(steps, attained, TARGETS, true);
        assertEquals(1.25, standing.typical(), 1e-12);
        assertEquals(2, standing.worst(), 1e-12);
        assertEquals(0.5, standing.inner(), 1e-5);
        assertTrue(standing.met());
        assertFalse(Standing.of(steps, attained, TARGETS, false).met());
        assertFalse(Standing.of(steps, attained, new Targets(1.2, 2, 0.4), true).met());
    }

    @Test
    void aRunOfTheFrontierIsJudgedAndItsReportIsReadBack(@TempDir Path folder) {
        Settings settings = new Settings(0.01, Duration.ofMillis(500), 1, 0, 1);
        try (Suite suite = new Suite()) {
            suite.addBuiltIn(Suite.BuiltIn.FRONTIER);
            suite.retain(List.of("windup"));
            List<Measurement> runs = new Runner(settings, () -> false, (done, total, resumed) -> {})
                    .run(suite.benchmarks(), List.of(new Variant("default", Pipeline.defaults())), List.of());
            assertNotNull(runs.get(0).score().standing(), runs.toString());
            Path file = folder.resolve("report.json");
            ReportWriter.write(Report.of(settings, runs, List.of()), file);
            assertEquals(runs.get(0).score(), ReportReader.readOwn(file).get(0).score());
        }
    }
}
