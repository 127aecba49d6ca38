package org.hpz.core.internal.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.hpz.core.Basis;
import org.hpz.core.Hpz;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.PreparedPart;
import org.hpz.core.spi.ReductionContext;

/** Covers a set by the cells of a grid: each part by a polytope first, and then all polytopes by a {@link Paving}. */
public final class Gridding {
    /** The most coordinates with a length for which the cells follow slanted facets. */
    public static final int MAX_DIMENSION = Facets.MAX_DIMENSION;

    /** The parts of one task: enough to outweigh handing it to a thread. */
    private static final int TASK = 8;

    /** Paving is shared out among 2 to this power boxes. */
    private static final int SHARED_LEVELS = 2;

    /** A curved part is bisected at most so often, which gives 4,096 polytopes. */
    private static final int MAX_BISECTIONS = 12;

    /** Beyond this size the products in a facet's normal overflow. */
    private static final double LARGEST = 1e150;

    private Gridding() {}

    /** Returns the cells, or the set itself if it is too large for a grid or the budget has expired. */
    public static Hpz cover(Hpz set, int resolution, ReductionContext context) {
        Budget budget = context.budget();
        List<Part> parts = set.parts();
        if (set.dimension() == 0 || !parts.stream().allMatch(Gridding::fits)) {
            return set;
        }
        List<Supplier<List<CutBox>>> covering = new ArrayList<>();
        for (int from = 0; from < parts.size(); from += TASK) {
            List<Part> chunk = parts.subList(from, Math.min(parts.size(), from + TASK));
            covering.add(() -> polytopes(chunk, resolution, context));
        }
        List<CutBox> polytopes = new ArrayList<>();
        context.run(covering).forEach(polytopes::addAll);
        List<Part> cells = new ArrayList<>();
        if (!polytopes.isEmpty()) {
            context.run(pavings(polytopes, resolution, budget)).forEach(cells::addAll);
        }
        // Both stages leave things out once the budget has expired, which it does for good.
        return budget.isExpired() ? set : Hpz.of(set.dimension(), cells);
    }

    private static boolean fits(Part part) {
        for (Polynomial value : part.values()) {
            if (!value.range().isEmpty() && !(value.range().magnitude() < LARGEST)) {
                return false;
            }
        }
        return true;
    }

    private static List<CutBox> polytopes(List<Part> parts, int resolution, ReductionContext context) {
        List<CutBox> polytopes = new ArrayList<>(parts.size());
        for (Part given : parts) {
            Part part = TaylorModels.withoutBinaries(given);
            int factors = part.values().get(0).basis().headFactorCount();
            int levels = factors * (Integer.SIZE - Integer.numberOfLeadingZeros(resolution));
            addPolytopes(part, Math.min(MAX_BISECTIONS, levels), context, polytopes);
        }
        return polytopes;
    }

    /** A curved part is bisected first, along each factor in turn. */
    private static void addPolytopes(Part part, int levels, ReductionContext context, List<CutBox> polytopes) {
        if (context.budget().isExpired()) {
            return;
        }
        PreparedPart prepared = context.solver().prepare(part);
        if (levels == 0 || !isCurved(part)) {
            CutBox polytope = Facets.around(part, prepared, context.budget());
            if (polytope != null) {
                polytopes.add(polytope);
            }
        } else if (part.constraints().isEmpty() || !(prepared.check(context.budget()) instanceof Emptiness.Empty)) {
            int factors = part.values().get(0).basis().headFactorCount();
            for (boolean upper : new boolean[] {false, true}) {
                Part half = TaylorModels.restricted(part, TaylorModels.half(factors, levels % factors, upper));
                addPolytopes(TaylorModels.withoutIdle(half), levels - 1, context, polytopes);
            }
        }
    }

    /** Returns whether a part has a complete head with a nonlinear term in use. */
    private static boolean isCurved(Part part) {
        Basis basis = part.values().get(0).basis();
        if (basis.order() < 2) {
            return false;
        }
        for (Polynomial row : part.rows()) {
            for (int term = basis.headFactorCount() + 1; term < basis.headSize(); term++) {
                if (row.coefficient(term) != 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private static List<Supplier<List<Part>>> pavings(List<CutBox> polytopes, int resolution, Budget budget) {
        CutBox hull = CutBox.hull(polytopes);
        Grid grid = Grid.over(hull, resolution);
        List<CutBox> boxes = List.of(hull);
        for (int level = 0; level < SHARED_LEVELS && polytopes.size() > TASK; level++) {
            List<CutBox> finer = new ArrayList<>();
            for (CutBox box : boxes) {
                List<CutBox> halves = grid.halves(box);
                finer.addAll(halves.isEmpty() ? List.of(box) : halves);
            }
            boxes = finer;
        }
        List<Supplier<List<Part>>> pavings = new ArrayList<>();
        for (CutBox box : boxes) {
            pavings.add(() -> Paving.of(polytopes, box, grid, resolution, budget).stream()
                    .map(CutBox::toPart)
                    .toList());
        }
        return pavings;
    }
}
