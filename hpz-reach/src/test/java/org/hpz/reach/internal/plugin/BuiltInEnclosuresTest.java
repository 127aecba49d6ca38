package org.hpz.reach.internal.plugin;

import java.util.List;
import java.util.stream.Stream;
import org.hpz.core.contract.EnclosureContract;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.Provider;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds every enclosure that is found to the contract, so that a new one cannot be forgotten. */
@ParameterizedClass
@MethodSource("choices")
class BuiltInEnclosuresTest extends EnclosureContract {
    private static final Catalog CATALOG = Catalog.of(List.of());

    private final Choice choice;

    BuiltInEnclosuresTest(String text) {
        choice = Choice.parse(Role.ENCLOSURE, text);
    }

    static Stream<String> choices() {
        return Stream.concat(
                CATALOG.providers(Role.ENCLOSURE).stream().map(Provider::id),
                Stream.of("taylor:order=1", "taylor:order=6"));
    }

    @Override
    protected Enclosure enclosure() {
        return (Enclosure) CATALOG.find(choice).create(choice.options());
    }

    @Override
    protected boolean handles(VectorFunction map) {
        return map.isPolynomial() || !choice.name().equals("exact");
    }
}
