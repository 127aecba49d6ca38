package org.hpz.reach.internal.plugin.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CallSamplerTest {
    /** Returns the numbers of the checked calls, among so many of one size. */
    private static List<Integer> checked(int calls, long size) {
        CallSampler sampler = new CallSampler();
        return IntStream.range(0, calls)
                .filter(call -> sampler.next(size).isPresent())
                .boxed()
                .toList();
    }

    @Test
    void checksEveryEarlyCallAndEverFewerLaterOnesOnEveryRun() {
        List<Integer> checked = checked(1_000_000, 50);
        assertEquals(499, checked.get(499));
        assertTrue(checked.size() < 5000, () -> checked.size() + " checks");
        assertTrue(checked.get(checked.size() - 1) > 990_000);
        assertEquals(checked, checked(1_000_000, 50));
    }

    @Test
    void passesOverHugeCalls() {
        assertEquals(List.of(), checked(10, 1_000_000));
    }
}
