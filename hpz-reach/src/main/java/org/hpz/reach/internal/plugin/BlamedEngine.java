package org.hpz.reach.internal.plugin;

import org.hpz.reach.spi.Engine;
import org.hpz.reach.spi.ReachTask;

/** Names an engine in what it throws. */
record BlamedEngine(Engine engine, Blame blame) implements Engine {
    @Override
    public void run(ReachTask task) {
        try {
            engine.run(task);
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw blame.threw(e);
        }
    }
}
