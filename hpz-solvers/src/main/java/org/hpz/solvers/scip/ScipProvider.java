package org.hpz.solvers.scip;

import java.util.List;
import java.util.Optional;
import org.hpz.core.InputException;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.EmptinessSolverProvider;
import org.hpz.core.spi.Options;

/** Offers SCIP. Neither JNA nor SCIP is loaded before {@link #whyUnavailable} or {@link #create} is called. */
public final class ScipProvider implements EmptinessSolverProvider {
    @Override
    public String id() {
        return "scip";
    }

    @Override
    public String description() {
        return "SCIP 9 or 10 on the whole mixed-integer polynomial problem; its answers are not proofs";
    }

    @Override
    public List<Options.Option> options() {
        return List.of(
                new Options.Option(
                        "home",
                        "where SCIP is installed; default SCIP_HOME, CONDA_PREFIX, then the system's libraries"),
                new Options.Option(
                        "confirm", "nodes in which builtin tries to prove or correct each answer of SCIP; default 0"),
                new Options.Option(
                        "bounds",
                        "'all' gives SCIP the adaptive engine's quick bounds too, which is slow; default 'searched'"));
    }

    @Override
    public Optional<String> whyUnavailable() {
        try {
            ScipLocator.find(Optional.empty(), System.getenv());
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(e.reason());
        }
    }

    @Override
    public EmptinessSolver create(Options options) {
        int confirm = options.integer("confirm", 0, 0, Integer.MAX_VALUE);
        String bounds = options.text("bounds").orElse("searched");
        if (!List.of("all", "searched").contains(bounds)) {
            throw new InputException("option bounds must be 'all' or 'searched', not '" + bounds + "'");
        }
        return ScipSolver.open(ScipLocator.find(options.text("home"), System.getenv()), confirm, bounds.equals("all"));
    }
}
