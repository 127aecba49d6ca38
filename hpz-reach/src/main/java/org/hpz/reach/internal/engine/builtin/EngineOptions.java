package org.hpz.reach.internal.engine.builtin;

import java.util.OptionalInt;
import org.hpz.core.spi.Options;

/** Reads the options that an engine chooses for itself unless they are given. */
final class EngineOptions {
    private EngineOptions() {}

    static OptionalInt given(Options options, String name, int least, int most) {
        return options.text(name).isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(options.integer(name, least, least, most));
    }
}
