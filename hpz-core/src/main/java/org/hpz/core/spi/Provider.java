package org.hpz.core.spi;

import java.util.List;
import java.util.Optional;

/**
 * A cheap, stateless factory of one plug-in, which {@link java.util.ServiceLoader} finds through one of the three
 * subinterfaces.
 *
 * @param <T> what it creates
 */
public interface Provider<T> {
    /** Returns the name by which users choose it. */
    String id();

    /** Returns one line on what it does. */
    String description();

    /** Returns the options that it takes. Any other is refused before {@link #create} is called. */
    default List<Options.Option> options() {
        return List.of();
    }

    /** Returns why it cannot run here and what to do about it, or nothing if it can. It may probe native code. */
    default Optional<String> whyUnavailable() {
        return Optional.empty();
    }

    /**
     * Creates the plug-in.
     *
     * @throws org.hpz.core.InputException if an option has a bad value, or the plug-in is unavailable
     */
    T create(Options options);
}
