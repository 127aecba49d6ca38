package org.hpz.reach.internal.monitor;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.expr.Condition;
import org.hpz.reach.internal.model.Property;

/**
 * What a property asks of a trajectory, as a small automaton that runs beside the model. It is the one place that gives
 * the kinds of property their meaning: searches and replays read it on points, and proofs read it on sets.
 *
 * <p>A trajectory starts out pending. At each step a pending one takes the first edge that is open at that step and
 * whose condition holds, and is then decided for good. The conditions of later edges are not evaluated. One that is
 * still pending after the {@linkplain #lastStep last step} satisfies the property.
 */
public final class Monitor {
    /** Where an edge leads. */
    public enum Outcome {
        SATISFIED,
        VIOLATED
    }

    /**
     * One way to be decided.
     *
     * @param when reads the states, the parameters and the step
     * @param from the first step at which the edge is open
     * @param to the last such step, or {@link Property#FOREVER}
     * @param claim for an edge to a violation, what is proved if no trajectory takes it
     */
    public record Edge(Condition when, int from, int to, Outcome outcome, String claim) {
        public boolean isOpenAt(int step) {
            return from <= step && step <= to;
        }
    }

    private final Property property;
    private final List<Edge> edges;

    private Monitor(Property property, List<Edge> edges) {
        this.property = property;
        this.edges = List.copyOf(edges);
    }

    /** Returns the automaton of a property. A formula has that of its {@link FormulaProduct}. */
    public static Monitor of(Property property) {
        if (property.formula() != null) {
            throw new IllegalArgumentException("the formula of '" + property.name() + "' needs its product");
        }
        int from = property.from();
        int to = property.to();
        List<Edge> edges = new ArrayList<>();
        if (property.kind() != Property.Kind.EVENTUALLY) {
            edges.add(new Edge(property.violation(), from, to, Outcome.VIOLATED, "no trajectory breaks it"));
            return new Monitor(property, edges);
        }
        Condition avoid = property.avoid();
        if (avoid != null) {
            edges.add(new Edge(avoid, 0, to, Outcome.VIOLATED, "no trajectory meets 'avoid' first"));
        }
        edges.add(new Edge(property.condition(), from, to, Outcome.SATISFIED, ""));
        edges.add(new Edge(Condition.TRUE, to, to, Outcome.VIOLATED, "every trajectory arrives in time"));
        return new Monitor(property, edges);
    }

    /** Returns the property, for its name and its place in the file. */
    public Property property() {
        return property;
    }

    /** Returns the edges in the order in which they are tried. */
    public List<Edge> edges() {
        return edges;
    }

    /** Returns the first step at which an edge is open. */
    public int firstStep() {
        return edges.stream().mapToInt(Edge::from).min().orElseThrow();
    }

    /** Returns the last step at which an edge is open, or {@link Property#FOREVER}. */
    public int lastStep() {
        return edges.stream().mapToInt(Edge::to).max().orElseThrow();
    }

    /** Returns whether a violation depends on the present state alone, and not on the steps before. */
    public boolean isMemoryless() {
        return edges.size() == 1 && edges.get(0).outcome == Outcome.VIOLATED;
    }

    /** Returns the condition that violates a {@linkplain #isMemoryless memoryless} monitor within its window. */
    public Condition violation() {
        if (!isMemoryless()) {
            throw new IllegalStateException("a violation of '" + property.name() + "' depends on earlier steps");
        }
        return edges.get(0).when;
    }
}
