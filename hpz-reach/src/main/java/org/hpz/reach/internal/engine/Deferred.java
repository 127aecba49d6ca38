package org.hpz.reach.internal.engine;

/** A strategy that waits for as long as another is ready. */
public record Deferred(Strategy waiting, Strategy first) implements Strategy {
    @Override
    public boolean isReady() {
        return !first.isReady() && waiting.isReady();
    }

    @Override
    public double share() {
        return waiting.share();
    }

    @Override
    public long improve(long work) {
        return waiting.improve(work);
    }

    @Override
    public void resume() {
        waiting.resume();
    }

    @Override
    public void conclude() {
        waiting.conclude();
    }
}
