package org.hpz.reach.internal.step;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.reach.internal.leaf.Contraction;
import org.hpz.reach.internal.leaf.Extreme;
import org.hpz.reach.internal.leaf.Hints;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.leaf.Merger;
import org.hpz.reach.internal.plugin.Plugins;
import org.hpz.reach.internal.trajectory.Hint;
import org.jspecify.annotations.Nullable;

/**
 * The adaptive engine's leaves: a truncated polynomial in the head's factors, plus independent generators for inputs and
 * past errors. Threads may share an instance.
 */
public class TruncatedRules implements LeafRules {
    /** A reduction goes down to this share of the limit, so that it is not needed at every step. */
    private static final double REDUCED_SHARE = 0.75;

    private static final int LEAST_CONSTRAINTS = 16;

    /** An error wraps at each step until it becomes a generator, which is worth it from this share of the spread on. */
    private static final ToDoubleFunction<Polynomial> NEGLIGIBLE = new ToDoubleFunction<>() {
        @Override
        public double applyAsDouble(Polynomial row) {
            return 1e-6 * row.spread();
        }
    };

    private final Plugins plugins;
    private final Inputs inputs;
    private final int generators;
    private final @Nullable Budget solverBudget;

    /** Supplies the inputs. */
    public interface Inputs {
        /**
         * Returns parts that cover the inputs of step k. The rows of each are on one basis of generators alone.
         *
         * @param apart whether several parts are welcome
         */
        List<Part> at(int k, boolean apart);
    }

    /**
     * Sets the rules.
     *
     * @param generators the most independent generators that a leaf keeps
     * @param solverBudget what the solver may spend on each side of a fork, or null to do without it
     */
    public TruncatedRules(Plugins plugins, Inputs inputs, int generators, @Nullable Budget solverBudget) {
        this.plugins = plugins;
        this.inputs = inputs;
        this.generators = generators;
        this.solverBudget = solverBudget;
    }

    @Override
    public List<Driven> drive(Leaf leaf, int k, boolean mayFork) {
        List<Part> parts = inputs.at(k, mayFork);
        List<Driven> driven = new ArrayList<>(parts.size());
        for (Part part : parts) {
            driven.add(drive(leaf, part));
        }
        return driven;
    }

    /** Returns the product of a leaf with a part whose rows are on one basis of generators alone. */
    public Driven drive(Leaf leaf, Part part) {
        if (part.values().isEmpty()) {
            return new Driven(leaf, List.of());
        }
        List<Factor> fresh = new ArrayList<>();
        for (int i = 0; i < part.values().get(0).basis().factorCount(); i++) {
            fresh.add(Factor.continuous());
        }
        Basis own = Basis.linear(fresh);
        Basis joint = leaf.basis().withGenerators(fresh);
        List<Polynomial> values = new ArrayList<>(leaf.values());
        List<Polynomial> alone = new ArrayList<>(part.values().size());
        for (Polynomial row : part.values()) {
            values.add(appended(row, joint, fresh.size()));
            alone.add(appended(row, own, fresh.size()));
        }
        List<Constraint> constraints = new ArrayList<>(leaf.constraints());
        for (Constraint constraint : part.constraints()) {
            constraints.add(new Constraint(appended(constraint.row(), joint, fresh.size()), constraint.bounds()));
        }
        return new Driven(Leaf.on(joint, new Part(values, constraints), leaf.origin()), alone);
    }

    /** Writes a linear row in the last generators of a basis. */
    private static Polynomial appended(Polynomial row, Basis basis, int count) {
        double[] coefficients = new double[basis.size()];
        coefficients[0] = row.coefficient(0);
        for (int j = 1; j <= count; j++) {
            coefficients[coefficients.length - count + j - 1] = row.coefficient(j);
        }
        return Polynomial.of(basis, coefficients, row.error(), row.range());
    }

    @Override
    public boolean isExpired() {
        return solverBudget != null && solverBudget.isExpired();
    }

    @Override
    public List<Polynomial> enclose(Leaf leaf, VectorFunction function) {
        return plugins.enclosure().enclose(leaf.values(), function);
    }

    @Override
    public Interval sides(Leaf leaf, Polynomial row) {
        return leaf.bounder().sides(leaf.adopt(row));
    }

    @Override
    public @Nullable Leaf cut(Leaf leaf, Constraint constraint) {
        if (constraint.row().spread() == 0) {
            return leaf;
        }
        List<Constraint> constraints = new ArrayList<>(leaf.constraints());
        constraints.add(constraint);
        Leaf part = Contraction.of(Leaf.on(leaf.basis(), new Part(leaf.values(), constraints), leaf.origin()));
        if (part == null || solverBudget == null || part.constraints().isEmpty()) {
            return part;
        }
        Hpz factors = Hpz.of(new Part(part.values().subList(0, 1), part.constraints()));
        return plugins.solver().check(factors, solverBudget) instanceof Emptiness.Empty ? null : part;
    }

    @Override
    public List<Leaf> advance(Leaf leaf, List<Polynomial> values) {
        List<Constraint> constraints = leaf.constraints();
        int excess = constraints.size() - Math.max(LEAST_CONSTRAINTS, generators / 2);
        Part image = new Part(values, excess > 0 ? constraints.subList(excess, constraints.size()) : constraints);
        Leaf next = Leaf.on(leaf.basis(), image, leaf.origin());
        if (next.basis().generatorCount() + values.size() <= generators) {
            return List.of(promoted(next));
        }
        int terms = next.basis().headSize() - 1 + Math.max(values.size(), (int) (REDUCED_SHARE * generators));
        List<Leaf> reduced = new ArrayList<>(1);
        for (Part part : plugins.reduction().reduce(Hpz.of(next.part()), terms).parts()) {
            reduced.add(promoted(Contraction.withoutIdle(Leaf.on(leaf.basis().head(), part, leaf.origin()))));
        }
        return reduced;
    }

    private static Leaf promoted(Leaf leaf) {
        List<Polynomial> values = Polynomial.errorsAsGenerators(leaf.values(), NEGLIGIBLE);
        Basis basis = values.get(0).basis();
        return basis == leaf.basis() ? leaf : Leaf.on(basis, new Part(values, leaf.constraints()), leaf.origin());
    }

    @Override
    public List<Leaf> thin(List<Leaf> leaves, int limit) {
        return leaves.size() <= limit ? leaves : Merger.merge(leaves, (limit + 1) / 2);
    }

    @Override
    public Extreme maximize(Leaf leaf, Polynomial row, int sign, double goal, double precision) {
        return leaf.bounder().maximize(leaf.adopt(row), sign, goal, precision);
    }

    @Override
    public @Nullable Hint toward(Leaf leaf, Polynomial row, int sign, Extreme extreme) {
        return Hints.toward(leaf, leaf.adopt(row), sign, extreme);
    }

    @Override
    public @Nullable Hint inside(Leaf leaf) {
        return Hints.inside(leaf);
    }
}
