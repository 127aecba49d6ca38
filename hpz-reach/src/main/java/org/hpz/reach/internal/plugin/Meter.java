package org.hpz.reach.internal.plugin;

import java.util.concurrent.atomic.LongAdder;
import org.hpz.reach.Provenance;

/** Counts the calls of one plug-in and the time in them. Threads do not contend for it. */
final class Meter {
    private final LongAdder calls = new LongAdder();
    private final LongAdder nanos = new LongAdder();

    /** Records a call that began at this {@link System#nanoTime}. */
    void finished(long start) {
        nanos.add(System.nanoTime() - start);
        calls.increment();
    }

    Provenance.Usage usage(Role role) {
        return new Provenance.Usage(role.word(), calls.sum(), nanos.sum() / 1e9);
    }
}
