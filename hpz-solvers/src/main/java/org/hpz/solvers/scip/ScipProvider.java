package org.hpz.solvers.scip;

import org.hpz.solvers.external.ExternalProvider;
import org.hpz.solvers.external.LibraryLocator;

/** Offers SCIP. */
public final class ScipProvider extends ExternalProvider<ScipLibrary> {
    static final LibraryLocator<ScipLibrary> LOCATOR = new LibraryLocator<>("SCIP", ScipLibrary::load);

    public ScipProvider() {
        super(LOCATOR, ScipSession::new);
    }

    @Override
    public String id() {
        return "scip";
    }

    @Override
    public String description() {
        return "SCIP 9 or 10 on the whole mixed-integer polynomial problem; its answers are not proofs";
    }
}
