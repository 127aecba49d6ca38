package org.hpz.solvers.builtin;

import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.EmptinessSolverProvider;
import org.hpz.core.spi.Options;

/** Offers the default solver. */
public final class BuiltinProvider implements EmptinessSolverProvider {
    @Override
    public String id() {
        return "builtin";
    }

    @Override
    public String description() {
        return "Rigorous branch and bound with contraction and its own simplex, in pure Java";
    }

    @Override
    public EmptinessSolver create(Options options) {
        return new BranchAndBound();
    }
}
