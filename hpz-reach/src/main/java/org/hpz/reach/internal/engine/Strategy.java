package org.hpz.reach.internal.engine;

/** One way to bring a workspace's bounds nearer to its goal. The {@link Scheduler} measures what it gains. */
public interface Strategy {
    /** Returns whether it has something worth trying now. */
    boolean isReady();

    /**
     * Returns the least work that it should get, as a share of that of the strategy which gains most. Many gain nothing until
     * they have caught up with the others, so this is what it is worth on trust. With 0 it waits until no other is ready.
     */
    double share();

    /** Does about so much counted work, or the least that makes sense, and returns the work done. */
    long improve(long work);

    /** Tries again what it had given up, since the goal has changed. */
    default void resume() {}

    /** Hands over the leaves behind its bounds. Nothing follows. */
    default void conclude() {}
}
