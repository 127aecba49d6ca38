package org.hpz.solvers.external;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hpz.core.InputException;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.EmptinessSolverProvider;
import org.hpz.core.spi.Options;

/**
 * Offers a native solver. Neither JNA nor the library is loaded before {@link #whyUnavailable} or {@link #create} is called.
 *
 * @param <T> the loaded library
 */
public abstract class ExternalProvider<T> implements EmptinessSolverProvider {
    private final LibraryLocator<T> locator;
    private final Function<T, Minimizer> opener;

    protected ExternalProvider(LibraryLocator<T> locator, Function<T, Minimizer> opener) {
        this.locator = locator;
        this.opener = opener;
    }

    @Override
    public final List<Options.Option> options() {
        String title = locator.title();
        return List.of(
                new Options.Option(
                        "home",
                        "where " + title + " is installed; default " + locator.variable()
                                + ", CONDA_PREFIX, then the system's libraries"),
                new Options.Option(
                        "confirm",
                        "nodes in which builtin tries to prove or correct each answer of " + title + "; default 0"),
                new Options.Option(
                        "bounds",
                        "'all' gives " + title
                                + " the adaptive engine's quick bounds too, which is slow; default 'searched'"));
    }

    @Override
    public final Optional<String> whyUnavailable() {
        return locator.whyUnavailable();
    }

    @Override
    public final EmptinessSolver create(Options options) {
        int confirm = options.integer("confirm", 0, 0, Integer.MAX_VALUE);
        String bounds = options.text("bounds").orElse("searched");
        if (!List.of("all", "searched").contains(bounds)) {
            throw new InputException("option bounds must be 'all' or 'searched', not '" + bounds + "'");
        }
        T library = locator.find(options.text("home"), System.getenv());
        return new ExternalSolver(opener.apply(library), confirm, bounds.equals("all"));
    }
}
