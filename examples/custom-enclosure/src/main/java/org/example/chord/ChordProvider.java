package org.example.chord;

import java.util.List;
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.EnclosureProvider;
import org.hpz.core.spi.Options;

/** Offers the enclosure {@code chord}. hpz finds this class through META-INF/services. */
public final class ChordProvider implements EnclosureProvider {
    @Override
    public String id() {
        return "chord";
    }

    @Override
    public String description() {
        return "Replaces each function by its chord. First order, and robust on wide sets.";
    }

    @Override
    public List<Options.Option> options() {
        return List.of(new Options.Option("pieces", "on how many pieces a chord's error is bounded (default 8)"));
    }

    @Override
    public Enclosure create(Options options) {
        ChordArithmetic arithmetic = new ChordArithmetic(options.integer("pieces", 8, 1, 1000));
        return (arguments, map) -> map.evaluate(arithmetic, arguments);
    }
}
