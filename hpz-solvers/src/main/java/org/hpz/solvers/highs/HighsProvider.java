package org.hpz.solvers.highs;

import org.hpz.solvers.external.ExternalProvider;
import org.hpz.solvers.external.LibraryLocator;

/** Offers HiGHS. */
public final class HighsProvider extends ExternalProvider<HighsLibrary> {
    static final LibraryLocator<HighsLibrary> LOCATOR = new LibraryLocator<>("HiGHS", HighsLibrary::load);

    public HighsProvider() {
        super(LOCATOR, HighsMinimizer::new);
    }

    @Override
    public String id() {
        return "highs";
    }

    @Override
    public String description() {
        return "HiGHS on the whole mixed-integer linear problem; its answers are not proofs";
    }
}
