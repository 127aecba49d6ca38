package org.hpz.solvers.library;

import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.EmptinessSolverProvider;
import org.hpz.core.spi.Options;

/** Offers the branch and bound with ojAlgo doing the numerical work. */
public final class OjAlgoProvider implements EmptinessSolverProvider {
    @Override
    public String id() {
        return "ojalgo";
    }

    @Override
    public String description() {
        return "Rigorous branch and bound over ojAlgo's LP and MILP solvers";
    }

    @Override
    public EmptinessSolver create(Options options) {
        return OjAlgoBackend.solver();
    }
}
