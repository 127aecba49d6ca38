package org.hpz.reach.internal.engine.strategy.hull;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Part;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.post.InitialLeaf;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.relaxation.Circuit;

/** Finds the edges of one step from a hull. Threads may share it. */
final class HullStep {
    /**
     * What leaves a hull.
     *
     * @param gains what each fork was expected to gain, and what the next would have on each edge
     * @param doubtful whether the model might be in error somewhere on the hull
     */
    record Successors(List<Edge> edges, List<Double> gains, boolean doubtful) {}

    /** The step under one part of the inputs, with each mode's guard and results as gates. */
    private record Driven(Circuit circuit, List<Test> guards, List<int[]> results) {}

    private final PostOperator post;
    private final Transition transition;
    private final IdentityHashMap<Part, Driven> driven = new IdentityHashMap<>();

    HullStep(PostOperator post) {
        this.post = post;
        this.transition = post.transition();
    }

    private synchronized Driven driven(Part inputs) {
        return driven.computeIfAbsent(inputs, key -> {
            Circuit circuit = Circuit.of(transition.program(), transition.denominators(), inputs);
            List<Test> guards = new ArrayList<>();
            List<int[]> results = new ArrayList<>();
            for (int mode = 0; mode < transition.modeCount(); mode++) {
                int[] next = transition.next(mode);
                guards.add(circuit.test(transition.guard(mode)));
                results.add(IntStream.range(0, circuit.coordinates())
                        .map(i -> i < next.length ? circuit.gate(next[i]) : i)
                        .toArray());
            }
            return new Driven(circuit, guards, results);
        });
    }

    /** Returns the edges of the initial set. */
    List<Edge> start(List<InitialLeaf> roots, SupportSearch search) {
        List<Edge> edges = new ArrayList<>();
        for (InitialLeaf root : roots) {
            ReachLeaf leaf = root.leaf(root.whole(), root.degree(), post.algebra());
            if (leaf != null) {
                Circuit circuit = Circuit.of(leaf.part());
                int[] results = IntStream.range(0, leaf.values().size())
                        .map(circuit::gate)
                        .toArray();
                Cell cell = Cell.of(null, circuit, 0);
                if (!cell.relaxation.isEmpty()) {
                    search.settle(new Edge(cell, results, null), edges);
                }
            }
        }
        return edges;
    }

    /**
     * Returns edges that cover all states which follow a hull's at step k.
     *
     * @param weights for each coordinate, one over the width that its errors are measured against
     */
    Successors from(Hull hull, int k, double[] weights, Subdivision subdivision) {
        List<Subdivision.Start> starts = new ArrayList<>();
        boolean doubtful = false;
        for (Part inputs : post.inputs().at(k, true)) {
            Driven step = driven(inputs);
            for (Cell cell : subdivision.divide(Cell.of(hull, step.circuit, k), step.guards)) {
                boolean covered = transition.isExhaustive();
                for (int mode = 0; mode < step.guards.size(); mode++) {
                    Test.Truth truth = cell.relaxation.decide(step.guards.get(mode));
                    covered |= truth == Test.Truth.TRUE;
                    if (truth != Test.Truth.FALSE) {
                        post.noteEntered(mode);
                        starts.add(new Subdivision.Start(cell.copy(), step.results.get(mode)));
                    }
                }
                doubtful |= !covered || !cell.relaxation.isDefined();
            }
        }
        return new Successors(subdivision.edges(starts, weights), subdivision.gains(), doubtful);
    }
}
