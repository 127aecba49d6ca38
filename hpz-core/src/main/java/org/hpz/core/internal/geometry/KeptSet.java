package org.hpz.core.internal.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hpz.core.Answer;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.internal.algebra.Queries;
import org.hpz.core.internal.polyhedra.PolyhedralSet;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;

/** A set as it is kept, with its recipe, for the questions about its shape. */
public record KeptSet(Hpz set, Recipe recipe, EmptinessSolver solver) implements Subsets.Operand {
    @Override
    public Optional<PolyhedralSet> polyhedra() {
        return recipe.polyhedra();
    }

    @Override
    public Hpz enclosure() {
        return set;
    }

    @Override
    public Hpz exactParts() {
        return set;
    }

    @Override
    public Answer contains(List<Double> point, Budget budget) {
        return set.contains(point.stream().mapToDouble(Double::doubleValue).toArray(), solver, budget);
    }

    @Override
    public Answer meets(List<Interval> box, Budget budget) {
        return Queries.opposite(set.isDisjointFrom(Hpz.box(box), solver, budget));
    }

    @Override
    public List<List<Double>> points(int count, Budget budget) {
        return set.samples(count, 1, solver, budget).stream()
                .map(point -> Arrays.stream(point).boxed().toList())
                .toList();
    }

    @Override
    public List<Patchwork.Source> sources(Budget budget) {
        return Patchwork.sources(set, null, true, solver, budget);
    }

    /** Returns uniform samples. */
    public List<double[]> uniformSamples(int count, long seed, Budget budget) {
        return UniformSampler.sample(
                        set.bounds(0.1, solver, budget).outer(), box -> meets(box, budget), count, seed, budget)
                .stream()
                .map(point -> point.stream().mapToDouble(Double::doubleValue).toArray())
                .toList();
    }
}
