package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CancellationTest {
    private static final Model MODEL = Models.parse("""
            states: [x, v]
            initial: {box: {x: [0.8, 1], v: [0, 0.4]}}
            parameters: {m: [1, 1.5]}
            next: {x: x + 0.1*v, v: 'v + 0.1*clamp(-3*x - 2*v, -2, 2)/m'}
            steps: 12
            properties: [{always: x <= 1.09}]
            """);

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "direct"})
    void aRunMayBeStoppedAtAnyPointAndThenSaysWhatToTry(String engine) {
        Analysis analysis = Analysis.of(MODEL)
                .withThreads(1)
                .withPipeline(Pipeline.builder().engine(engine).build());
        Result whole = analysis.reach();
        for (long asks = 0; asks < 3000; asks += 1 + asks / 2) {
            Result result = stoppedAfter(analysis, asks).reach();
            assertTrue(result.status() == Result.Status.TIGHT
                    || result.warnings().toString().contains("; try "));
            for (StepResult step : result.steps()) {
                double attained = whole.steps().get(step.k()).inner().get(0).midpoint();
                assertTrue(step.outer().get(0).contains(attained));
            }
            assertNotEquals(
                    Verdict.UNSAFE,
                    stoppedAfter(analysis, asks).verify().properties().get(0).verdict());
        }
    }

    private static Analysis stoppedAfter(Analysis analysis, long asks) {
        AtomicLong left = new AtomicLong(asks);
        return analysis.cancelledWhen(() -> left.decrementAndGet() < 0);
    }
}
