package org.hpz.core.spi;

import org.hpz.core.contract.SolverContract;
import org.hpz.core.internal.search.BranchAndBound;

/** A solver that only checks gets bounds that meet the contract. */
class BisectionTest extends SolverContract {
    @Override
    @SuppressWarnings("UnnecessaryMethodReference") // It hides the search's own way to bound.
    protected EmptinessSolver solver() {
        return new BranchAndBound()::check;
    }

    @Override
    protected int rounds() {
        return 5;
    }
}
