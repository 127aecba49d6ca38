package org.hpz.reach;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.reach.spi.Engine;
import org.hpz.reach.spi.ReachTask;
import org.junit.jupiter.api.Test;

class AnalysisTest {
    private static final Analysis SQUARES = Analysis.of(Models.parse("""
            states: [x]
            initial: {box: {x: [0.5, 0.75]}}
            next: {x: x^2}
            steps: 2
            """));

    /** Asks the solver once, and reports for so many steps the true box, made wider by one half. */
    private record Scripted(int steps) implements Engine {
        @Override
        public void run(ReachTask task) {
            task.solver().check(Hpz.of(1, List.of()), Budget.nodes(1));
            for (int k = 0; k < steps; k++) {
                double lower = Math.pow(0.5, 1 << k);
                double upper = Math.pow(0.75, 1 << k);
                task.report(k, Hpz.box(Interval.of(lower, upper + (upper - lower) / 2)));
            }
        }
    }

    @Test
    void boundsAModelWithTheDefaultPipeline() {
        Result result = SQUARES.reach();
        assertEquals(Result.Status.TIGHT, result.status());
        assertTrue(result.rigorous());
        assertTrue(result.steps().get(2).outer().get(0).contains(Interval.of(1 / 16.0, 81 / 256.0)));
        assertEquals("taylor", result.provenance().enclosure().split(":", -1)[0]);
        assertTrue(result.provenance().usage().get(1).calls() > 0);
    }

    @Test
    void aSettingLeavesTheOriginalAsItWas() {
        assertNotNull(SQUARES.withSets(true).reach().steps().get(1).set());
        assertNull(SQUARES.reach().steps().get(1).set());
    }

    @Test
    void theStatusFollowsFromTheStepsAndTheGap() {
        assertEquals(
                Result.Status.TIGHT, scripted(3).withTolerance(0.51).reach().status());
        assertEquals(
                Result.Status.LOOSE, scripted(3).withTolerance(0.49).reach().status());
        assertEquals(
                Result.Status.PARTIAL, scripted(2).withTolerance(0.5).reach().status());
    }

    @Test
    void saysWhenAResultRestsOnAnUncheckedAnswer() {
        Result result = scripted(3).reach();
        assertFalse(result.rigorous());
        assertEquals(
                List.of(Warning.Kind.LOOSE, Warning.Kind.NOT_RIGOROUS),
                result.warningsWithKinds().stream().map(Warning::kind).toList());
        assertTrue(result.warnings().get(1).contains("not rigorous"));
    }

    @Test
    void aCancelledRunIsPartial() {
        assertEquals(
                Result.Status.PARTIAL, SQUARES.cancelledWhen(() -> true).reach().status());
    }

    @Test
    void refusesSenselessSettings() {
        assertThrows(InputException.class, () -> SQUARES.withTolerance(Double.NaN));
        assertThrows(InputException.class, () -> SQUARES.withThreads(0));
        assertThrows(InputException.class, () -> SQUARES.withTimeout(Duration.ofSeconds(-1)));
    }

    private static Analysis scripted(int steps) {
        return SQUARES.withPipeline(Pipeline.builder()
                .override(binder -> {
                    binder.bind(Engine.class).toInstance(new Scripted(steps));
                    binder.bind(EmptinessSolver.class)
                            .toInstance((set, budget) -> set.parts().isEmpty()
                                    ? new Emptiness.Empty(Emptiness.Rigor.NUMERICAL)
                                    : new Emptiness.Unknown("idle"));
                })
                .build());
    }
}
