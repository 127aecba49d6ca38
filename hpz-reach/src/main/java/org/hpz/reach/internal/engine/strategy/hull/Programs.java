package org.hpz.reach.internal.engine.strategy.hull;

import java.util.IdentityHashMap;
import java.util.List;
import org.hpz.core.internal.lp.TallLp;
import org.hpz.core.internal.number.Rounding;
import org.hpz.reach.internal.relaxation.AffineBound;
import org.hpz.reach.internal.relaxation.Cone;
import org.jspecify.annotations.Nullable;

/**
 * Solves the linear programs of one search, over what it knows of the hulls, and counts its work. The searches of a batch run side
 * by side, so each keeps what it finds to itself until that is {@linkplain #publish published}.
 */
final class Programs {
    /** The nominal work of a program beside its pivots. */
    private static final int PROGRAM_WORK = 800;

    private static final Pool NO_CUTS = new Pool(0);

    private final Stamp now;
    private final TallLp program = new TallLp();
    private final IdentityHashMap<Hull, CutsAndPoints> forks = new IdentityHashMap<>();
    private double[] adjoints = {};
    private double[] values = {};
    private long work;

    Programs(int batch) {
        this.now = new Stamp(batch);
    }

    /** Returns the nominal work so far. */
    long work() {
        return program.operations() + work;
    }

    void charge(long more) {
        work += more;
    }

    /** Hands what some searches have found to the hulls. */
    static void publish(List<Programs> all) {
        all.forEach(own -> own.forks.forEach((hull, fork) -> hull.known.merge(fork)));
        all.forEach(own -> own.forks.keySet().forEach(hull -> hull.known.trim()));
    }

    private CutsAndPoints known(Hull hull) {
        return forks.getOrDefault(hull, hull.known);
    }

    private CutsAndPoints own(Hull hull) {
        return forks.computeIfAbsent(hull, key -> key.known.fork());
    }

    /** Returns how far a hull's points go in a direction. */
    double attained(Hull hull, double[] direction) {
        Pool points = known(hull).points();
        double[] heights = now.heights(points.size());
        int furthest = points.furthest(direction, heights);
        return furthest < 0 ? Double.NEGATIVE_INFINITY : heights[furthest];
    }

    void addPoint(Hull hull, double[] point) {
        own(hull).points().add(point, 0, now);
    }

    /** Takes in a proved bound of a hull in a direction. */
    void addCut(Hull hull, double[] direction, double bound) {
        Halfspace cut = bound == Double.NEGATIVE_INFINITY
                ? Halfspace.NOWHERE
                : Halfspace.within(direction, bound, hull.lower, hull.upper);
        if (cut != null) {
            own(hull).cuts().add(cut.normal, cut.limit, now);
        }
    }

    /** Maximizes a function, or the lesser of two, over what the points of a cell's source span. */
    InnerProgram inner(Cell cell, AffineBound function, @Nullable AffineBound rival) {
        Pool points = cell.source == null ? Pool.ORIGIN : known(cell.source).points();
        work += PROGRAM_WORK + (long) points.size() * cell.coordinates();
        return new InnerProgram(cell, points, function, rival, program, now);
    }

    /** Returns a proved bound of a function on a cell, by its source's cuts. It is minus infinity if the cell is proved empty. */
    double outer(Cell cell, AffineBound function) {
        Pool cuts = cell.source == null ? NO_CUTS : known(cell.source).cuts();
        work += PROGRAM_WORK;
        program.start(cell.constrained, cuts.matrix(), cuts.limits());
        for (Halfspace guard : cell.guards) {
            program.add(guard.normal, guard.limit);
        }
        boolean feasible = program.maximize(function.slopes, cell.lower, cell.upper);
        program.forEachMultiplier((row, weight) -> {
            if (row < cuts.size()) {
                cuts.touch(row, now);
            }
        });
        if (!feasible && program.provenBound(new double[cell.lower.length], cell.lower, cell.upper) < 0) {
            return Double.NEGATIVE_INFINITY;
        }
        return Rounding.addUp(program.provenBound(function.slopes, cell.lower, cell.upper), function.constant);
    }

    /**
     * Bounds a weighted sum of a cone's results by an affine function.
     *
     * @param near whether it is to be close at the point that was evaluated last, and not on the whole
     */
    AffineBound linearize(Cone cone, double[] weights, boolean near) {
        if (adjoints.length < cone.gates()) {
            adjoints = cone.newArray();
            values = cone.newArray();
        }
        work += cone.work();
        return cone.bound(weights, near ? values : null, adjoints);
    }

    /** Returns a cone's results at some columns, as far as its relaxation lets them go in the sum that was linearized last. */
    double[] evaluate(Cone cone, double[] columns) {
        work += cone.work();
        cone.evaluate(columns, adjoints, values);
        return cone.results(values);
    }
}
