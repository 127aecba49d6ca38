package org.hpz.solvers.library;

import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.EmptinessSolverProvider;
import org.hpz.core.spi.Options;

/** Offers the branch and bound with Commons Math doing the numerical work. */
public final class CommonsMathProvider implements EmptinessSolverProvider {
    @Override
    public String id() {
        return "commons-math";
    }

    @Override
    public String description() {
        return "Rigorous branch and bound over Commons Math's simplex and least-squares optimizer";
    }

    @Override
    public EmptinessSolver create(Options options) {
        return CommonsMathBackend.solver();
    }
}
