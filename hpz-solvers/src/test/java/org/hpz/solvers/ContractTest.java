package org.hpz.solvers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.abort;

import java.util.List;
import java.util.ServiceLoader;
import org.hpz.core.contract.SolverContract;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.EmptinessSolverProvider;
import org.hpz.core.spi.Options;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Every solver that the service loader finds meets the one contract. */
class ContractTest {
    private static final List<EmptinessSolverProvider> PROVIDERS =
            ServiceLoader.load(EmptinessSolverProvider.class).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();

    @Test
    void noSolverIsLeftOut() {
        assertEquals(
                List.of("builtin", "ojalgo", "commons-math", "scip", "highs"),
                PROVIDERS.stream().map(EmptinessSolverProvider::id).toList());
    }

    private abstract static class ById extends SolverContract {
        private final EmptinessSolverProvider provider;

        ById(String id) {
            provider = PROVIDERS.stream()
                    .filter(candidate -> candidate.id().equals(id))
                    .findFirst()
                    .orElseThrow();
        }

        @Override
        protected EmptinessSolver solver() {
            provider.whyUnavailable().ifPresent(reason -> abort(reason));
            return provider.create(Options.NONE);
        }

        @Override
        protected int rounds() {
            return Integer.getInteger("hpz.rounds", 6);
        }
    }

    @Nested
    class Builtin extends ById {
        Builtin() {
            super("builtin");
        }
    }

    @Nested
    class OjAlgo extends ById {
        OjAlgo() {
            super("ojalgo");
        }
    }

    @Nested
    class CommonsMath extends ById {
        CommonsMath() {
            super("commons-math");
        }
    }

    @Nested
    class Scip extends ById {
        Scip() {
            super("scip");
        }
    }

    @Nested
    class Highs extends ById {
        Highs() {
            super("highs");
        }
    }
}
