package org.hpz.reach.internal.plugin;

import java.util.List;
import java.util.stream.Stream;
import org.hpz.core.contract.ReductionContract;
import org.hpz.core.spi.Provider;
import org.hpz.core.spi.Reduction;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds every reduction that is found to the contract, so that a new one cannot be forgotten. */
@ParameterizedClass
@MethodSource("choices")
class BuiltInReductionsTest extends ReductionContract {
    private static final Catalog CATALOG = Catalog.of(List.of());

    /** The default has thousands of cells for each set in three coordinates, and runs the same code. */
    private static final String COARSE_GRID = "grid:cells=3";

    private final Choice choice;

    BuiltInReductionsTest(String text) {
        choice = Choice.parse(Role.REDUCTION, text);
    }

    static Stream<String> choices() {
        return CATALOG.providers(Role.REDUCTION).stream()
                .map(Provider::id)
                .map(id -> id.equals("grid") ? COARSE_GRID : id);
    }

    @Override
    protected Reduction reduction() {
        return (Reduction) CATALOG.find(choice).create(choice.options());
    }
}
