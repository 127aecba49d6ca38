package org.hpz.solvers.highs;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.solvers.external.Minimizer;
import org.jspecify.annotations.Nullable;

/** Solves each problem in an instance of HiGHS of its own, which is cheap, and whose clock starts at zero. */
final class HighsMinimizer implements Minimizer {
    private static final int OPTIMAL = 7;
    private static final int INFEASIBLE = 8;
    private static final int TIME_LIMIT = 13;
    private static final int NODE_LIMIT = 16;
    private static final int INTERRUPTED = 17;
    private static final int FEASIBLE_SOLUTION = 2;
    private static final int SIMPLEX_INTERRUPT = 1;
    private static final int MIP_INTERRUPT = 6;

    /** What HiGHS calls to learn whether it should stop. The first field of the reply says so. */
    public interface Poll extends Callback {
        void invoke(int kind, @Nullable Pointer message, @Nullable Pointer state, Pointer reply, @Nullable Pointer own);
    }

    private final HighsLibrary library;

    HighsMinimizer(HighsLibrary library) {
        this.library = library;
    }

    @Override
    public Outcome minimize(Part part, Polynomial objective, double tolerance, Budget budget) {
        HighsModel model = new HighsModel(part, objective);
        Poll poll = (kind, message, state, reply, own) -> reply.setInt(0, budget.isExpired() ? 1 : 0);
        Pointer highs = library.create();
        try {
            boolean solved = configure(highs, model.goal().gapFor(tolerance), budget)
                    && model.pass(library, highs)
                    && library.succeeds("setCallback", highs, poll, null)
                    && library.succeeds("startCallback", highs, model.hasBinaries() ? MIP_INTERRUPT : SIMPLEX_INTERRUPT)
                    && library.succeeds("run", highs);
            return solved ? outcome(highs, model) : Outcome.NOTHING;
        } finally {
            library.destroy(highs);
            Reference.reachabilityFence(poll);
        }
    }

    private boolean configure(Pointer highs, double gap, Budget budget) {
        int nodes = (int) Math.min(Integer.MAX_VALUE, budget.maxNodes());
        return library.succeeds("setBoolOptionValue", highs, "output_flag", 0)
                && library.succeeds("setIntOptionValue", highs, "threads", 1)
                && library.succeeds("setIntOptionValue", highs, "mip_max_nodes", nodes)
                && library.succeeds("setDoubleOptionValue", highs, "mip_rel_gap", 0.0)
                && library.succeeds("setDoubleOptionValue", highs, "mip_abs_gap", gap)
                && library.succeeds(
                        "setDoubleOptionValue",
                        highs,
                        "time_limit",
                        budget.remaining().toNanos() * 1e-9);
    }

    private Outcome outcome(Pointer highs, HighsModel model) {
        int status = library.integer("getModelStatus", highs);
        if (status == INFEASIBLE) {
            return Outcome.INFEASIBLE;
        }
        // A search that was stopped still has its bound, but a simplex has none.
        boolean stopped = status == TIME_LIMIT || status == NODE_LIMIT || status == INTERRUPTED;
        double[] bound = {Double.NaN};
        boolean bounded = (status == OPTIMAL || (stopped && model.hasBinaries()))
                && library.succeeds(
                        "getDoubleInfoValue",
                        highs,
                        model.hasBinaries() ? "mip_dual_bound" : "objective_function_value",
                        bound);
        int[] kind = {0};
        double[] solution = new double[model.columns()];
        boolean found = library.succeeds("getIntInfoValue", highs, "primal_solution_status", kind)
                && kind[0] == FEASIBLE_SOLUTION
                && library.succeeds("getSolution", highs, solution, null, null, null);
        return new Outcome(
                bounded ? model.goal().bound(bound[0]) : Double.NEGATIVE_INFINITY,
                found ? model.factors(solution) : null);
    }
}
