package org.hpz.core.spi;

import org.hpz.core.Hpz;

/** Decides whether a set has a point. One thread at a time uses an instance, and whoever creates it closes it. */
public interface EmptinessSolver extends AutoCloseable {
    /** Decides emptiness. A spent budget, an unsupported set or an internal failure is unknown, never empty. */
    Emptiness check(Hpz set, Budget budget);

    @Override
    default void close() {}
}
