package org.hpz.reach.tooling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.hpz.core.InputException;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Models;
import org.junit.jupiter.api.Test;

class CutoffTest {
    private static final Budget AMPLE = Budget.time(Duration.ofHours(1));

    @Test
    void aReaderThatNeverLooksAtTheClockIsLeftBehind() {
        AtomicBoolean begun = new AtomicBoolean();
        Semaphore stuck = new Semaphore(0);
        assertThrows(
                Cutoff.Exceeded.class,
                () -> Cutoff.reading(AMPLE.cancelledWhen(begun::get), () -> {
                    begun.set(true);
                    stuck.acquireUninterruptibly();
                    return "too late";
                }));
        stuck.release();
    }

    @Test
    void aReaderInTimeHandsOverItsValueOrItsFailure() {
        assertEquals("read", Cutoff.reading(AMPLE, () -> "read"));
        assertThrows(InputException.class, () -> Cutoff.reading(AMPLE, () -> Models.parse("states: []")));
        assertThrows(
                StackOverflowError.class,
                () -> Cutoff.reading(AMPLE, () -> {
                    throw new StackOverflowError();
                }));
    }
}
