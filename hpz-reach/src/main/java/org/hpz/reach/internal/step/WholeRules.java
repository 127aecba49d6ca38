package org.hpz.reach.internal.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.TooLargeException;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.Witness;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.leaf.Extreme;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.leaf.Origin;
import org.hpz.reach.internal.plugin.Plugins;
import org.hpz.reach.internal.trajectory.Hint;
import org.jspecify.annotations.Nullable;

/**
 * The direct engine's leaves: the operands of one HPZ, just as the enclosure and the reduction leave them. Every
 * question about them goes to the solver.
 */
public final class WholeRules implements LeafRules {
    private static final int CHECK_NODES = 200;
    private static final int BOUND_NODES = 2000;

    /** About what a term of a leaf takes in memory, with its share of the basis and of the solver's copy. */
    private static final int BYTES_PER_TERM = 400;

    private static final Interval POSITIVE = Interval.of(Double.MIN_VALUE, Double.POSITIVE_INFINITY);

    private final Job job;
    private final Plugins plugins;
    private final int maxTerms;

    /** Sets the number of terms that the reduction is asked to bring each operand down to. */
    public WholeRules(Job job, int maxTerms) {
        this.job = job;
        this.plugins = job.plugins();
        this.maxTerms = maxTerms;
    }

    /** Returns the leaf of an initial part. */
    public static Leaf start(Part part) {
        Part aligned = part.aligned();
        return leafOf(aligned, Origin.at(aligned.values(), 0));
    }

    private static Leaf leafOf(Part part, Origin origin) {
        Part aligned = part.aligned();
        return new Leaf(aligned, aligned.values().get(0).basis(), origin);
    }

    @Override
    public List<Driven> drive(Leaf leaf, int k, boolean mayFork) {
        if (job.model().inputs().isEmpty()) {
            return List.of(new Driven(leaf, List.of()));
        }
        List<Driven> driven = new ArrayList<>();
        for (Part part : job.model().inputSet(k).set().parts()) {
            Part inputs = inFreshFactors(part);
            List<Polynomial> values = new ArrayList<>(leaf.values());
            values.addAll(inputs.values());
            List<Constraint> constraints = new ArrayList<>(leaf.constraints());
            constraints.addAll(inputs.constraints());
            driven.add(new Driven(leafOf(new Part(values, constraints), leaf.origin()), inputs.values()));
        }
        return driven;
    }

    private static Part inFreshFactors(Part part) {
        List<Polynomial> rows = Polynomial.align(part.rows());
        List<Factor> fresh = new ArrayList<>();
        for (Factor factor : rows.get(0).basis().factors()) {
            fresh.add(factor.isBinary() ? Factor.binary() : Factor.continuous());
        }
        Basis basis = rows.get(0).basis().withFactors(fresh);
        return part.withRows(rows.stream().map(row -> row.renamed(basis)).toList());
    }

    @Override
    public boolean isExpired() {
        return job.budget().isExpired();
    }

    @Override
    public List<Polynomial> enclose(Leaf leaf, VectorFunction function) {
        return plugins.enclosure().enclose(leaf.values(), function);
    }

    @Override
    public Interval sides(Leaf leaf, Polynomial row) {
        if (check(with(leaf, new Constraint(row, Interval.NON_NEGATIVE))) instanceof Emptiness.Empty) {
            return row.range().intersect(POSITIVE.negate());
        }
        boolean positive = check(with(leaf, Constraint.nonPositive(row))) instanceof Emptiness.Empty;
        return positive ? row.range().intersect(POSITIVE) : row.range();
    }

    private Emptiness check(Part part) {
        return plugins.solver().check(Hpz.of(part), budget(CHECK_NODES));
    }

    private Budget budget(int nodes) {
        return job.budget().withNodes(nodes);
    }

    private static Part with(Leaf leaf, Constraint constraint) {
        List<Constraint> constraints = new ArrayList<>(leaf.constraints());
        constraints.add(constraint);
        return new Part(leaf.values(), constraints);
    }

    /** A cut follows {@link #sides}, so the solver has already been asked about it. */
    @Override
    public Leaf cut(Leaf leaf, Constraint constraint) {
        return leafOf(with(leaf, constraint), leaf.origin());
    }

    @Override
    public List<Leaf> advance(Leaf leaf, List<Polynomial> values) {
        List<Leaf> next = new ArrayList<>(1);
        for (Part part : plugins.reduction()
                .reduce(Hpz.of(new Part(values, leaf.constraints())), maxTerms)
                .parts()) {
            List<Polynomial> rows = Polynomial.errorsAsGenerators(part.values(), row -> 1e-8 * row.spread());
            next.add(leafOf(new Part(rows, part.constraints()), leaf.origin()));
        }
        return next;
    }

    /** Shows the reduction the whole union, since it may merge operands. */
    @Override
    public List<Leaf> thin(List<Leaf> leaves, int limit) {
        List<Leaf> kept = leaves;
        if (leaves.size() > 1) {
            Hpz union = Hpz.of(
                    leaves.get(0).values().size(),
                    leaves.stream().map(Leaf::part).toList());
            List<Part> parts = plugins.reduction().reduce(union, maxTerms).parts();
            if (parts.size() < leaves.size()) {
                kept = parts.stream().map(part -> leafOf(part, Origin.UNKNOWN)).toList();
            }
        }
        long terms = 0;
        for (Leaf leaf : kept) {
            terms += (long) leaf.basis().size()
                    * (BYTES_PER_TERM + Double.BYTES * leaf.part().rows().size());
        }
        if (terms > Runtime.getRuntime().maxMemory() / 8) {
            throw new TooLargeException("the set of " + kept.size() + " operands");
        }
        return kept;
    }

    @Override
    public Extreme maximize(Leaf leaf, Polynomial row, int sign, double goal, double precision) {
        Hpz line = Hpz.of(new Part(List.of(row), leaf.constraints()));
        Extremum extremum = plugins.solver().bound(line, 0, sign > 0, precision, budget(BOUND_NODES));
        double known = sign > 0 ? row.range().upper() : -row.range().lower();
        Witness witness = extremum.witness().orElse(null);
        return new Extreme(
                Math.min(known, sign * extremum.bound()),
                witness == null
                        ? Double.NEGATIVE_INFINITY
                        : sign * witness.point().get(0),
                witness == null ? new double[0] : witness.valuesOn(leaf.basis()));
    }

    @Override
    public @Nullable Hint toward(Leaf leaf, Polynomial row, int sign, Extreme extreme) {
        Map<Factor, Double> values = new HashMap<>();
        for (int place = 0; place < extreme.place().length; place++) {
            values.put(leaf.basis().factor(place), extreme.place()[place]);
        }
        return hint(leaf, values);
    }

    @Override
    public @Nullable Hint inside(Leaf leaf) {
        // A witness tends to lie on a constraint, where a simulation may take either side.
        for (double clearance : new double[] {1e-2, 1e-4, 1e-7, 0}) {
            List<Constraint> narrowed = new ArrayList<>();
            for (Constraint constraint : leaf.constraints()) {
                double margin = clearance * constraint.row().spread();
                Interval bounds = constraint.bounds();
                narrowed.add(new Constraint(
                        constraint.row(),
                        bounds.width() > 4 * margin
                                ? Interval.of(bounds.lower() + margin, bounds.upper() - margin)
                                : bounds));
            }
            if (check(new Part(leaf.values(), narrowed)) instanceof Emptiness.NonEmpty found) {
                return hint(leaf, found.witness().factors());
            }
        }
        return null;
    }

    private static @Nullable Hint hint(Leaf leaf, Map<Factor, Double> factors) {
        return leaf.origin().isKnown() ? leaf.origin().hint(new double[0], factors) : null;
    }
}
