package org.hpz.core.internal.search;

import java.util.List;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.lp.PreparedLp;
import org.hpz.core.internal.support.RangeBounder;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.PreparedPart;
import org.hpz.core.spi.SupportBound;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions about a Taylor model from the LP of its constraints' linear parts, which it keeps between them. What
 * that leaves open goes to a solver's search, if the budget allows more than one node. So does any other kind of part.
 */
public final class PreparedRelaxation implements PreparedPart {
    private static final Emptiness NO_PROOF = new Emptiness.Unknown("the limit on nodes was reached");

    private final List<Constraint> constraints;
    private final PreparedLp.Factory programs;
    private final PreparedPart search;

    /** The basis of all constraints, or null if they have none in common that has a complete head. */
    private final @Nullable Basis basis;

    private @Nullable RangeBounder bounder;

    /** Takes what solves the LPs, and what searches the same part. */
    public PreparedRelaxation(Part part, PreparedLp.Factory programs, PreparedPart search) {
        this.constraints = part.constraints();
        this.programs = programs;
        this.search = search;
        this.basis = commonBasis(part);
    }

    private static @Nullable Basis commonBasis(Part part) {
        if (part.constraints().isEmpty()) {
            return part.values().isEmpty()
                    ? null
                    : complete(part.values().get(0).basis());
        }
        Basis first = part.constraints().get(0).row().basis();
        for (Constraint constraint : part.constraints()) {
            if (constraint.row().basis() != first) {
                return null;
            }
        }
        return complete(first);
    }

    private static @Nullable Basis complete(Basis basis) {
        return basis.order() > 0 ? basis : null;
    }

    @Override
    public Emptiness check(Budget budget) {
        if (basis == null || budget.maxNodes() != 1) {
            return search.check(budget);
        }
        return bounder(basis).isEmpty(budget) ? new Emptiness.Empty(Emptiness.Rigor.PROVED) : NO_PROOF;
    }

    @Override
    public SupportBound maximize(Polynomial row, double goal, double tolerance, Budget budget) {
        if (basis == null || !startsWith(row.basis(), basis)) {
            return search.maximize(row, goal, tolerance, budget);
        }
        SupportBound relaxed = bounder(basis).maximize(row, goal, tolerance, budget);
        if (budget.maxNodes() <= 1 || relaxed.bound() <= goal) {
            return relaxed;
        }
        SupportBound searched = search.maximize(row, goal, tolerance, budget);
        // The search's place is a witness, so it is kept where the bounds agree to the tolerance.
        return searched.bound() - relaxed.bound() > tolerance ? relaxed : searched;
    }

    private static boolean startsWith(Basis longer, Basis shorter) {
        return longer == shorter
                || (longer.headSize() == shorter.headSize() && longer.order() > 0 && longer.union(shorter) == longer);
    }

    private RangeBounder bounder(Basis on) {
        if (bounder == null) {
            bounder = new RangeBounder(on, constraints, programs);
        }
        return bounder;
    }
}
