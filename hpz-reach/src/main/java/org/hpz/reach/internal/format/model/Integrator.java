package org.hpz.reach.internal.format.model;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.Checkpoint;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.VariableSubstitution;
import org.jspecify.annotations.Nullable;

/**
 * Turns a flow into the map of one sampling period.
 *
 * @param period the time of one step of the model, which the substeps divide
 * @param held the definitions that keep their value during the period
 */
record Integrator(String method, Expr period, int substeps, List<Expr> held) {
    private static final List<String> METHODS = List.of("euler", "rk4");
    private static final Expr TWO = Expr.number(2);
    private static final Expr SIX = Expr.number(6);

    /** Reads a mode's integrator, which takes the keys that it lacks from the model's. */
    static Integrator read(DocNode own, @Nullable DocNode inherited, Declarations names) {
        Map<String, DocNode.Entry> keys = new LinkedHashMap<>();
        for (DocNode level : inherited == null ? List.of(own) : List.of(inherited, own)) {
            for (DocNode.Entry entry :
                    level.allowKeys("method", "step", "substeps", "hold").entries()) {
                keys.put(entry.name(), entry);
            }
        }
        DocNode node = DocNode.mapping(own.source(), own.line(), keys);
        DocNode method = node.require("method");
        String chosen = method.text().strip().toLowerCase(Locale.ROOT);
        if (!METHODS.contains(chosen)) {
            throw method.error("unknown method " + Suggestions.quote(method.text()) + "; expected euler or rk4");
        }
        Values constants = names.constants();
        Expr period = constants.constant(node.require("step"));
        if (constants.compare(period, Values.ZERO, node) <= 0) {
            throw node.errorAt("step", "the integrator's step must be positive, not " + period);
        }
        DocNode substeps = node.numbers("substeps");
        List<Expr> held = new ArrayList<>();
        DocNode hold = node.get("hold");
        if (hold != null) {
            for (DocNode name : hold.isList() ? hold.items() : List.of(hold)) {
                held.addAll(names.held(name));
            }
        }
        return new Integrator(
                chosen, period, substeps == null ? 1 : constants.whole(substeps, "substeps", 1, Limits.SUBSTEPS), held);
    }

    /** Returns about the number of operations that {@link #sample} makes. */
    long cost(List<Expr> states, Map<Integer, Expr> flow) {
        VariableSubstitution once = new VariableSubstitution(states, held);
        for (Expr slope : flow.values()) {
            once.replace(slope);
        }
        return (once.visited() + 3L * flow.size()) * substeps * order();
    }

    /** Returns the order of the method, which is also the number of its stages. */
    int order() {
        return method.equals("rk4") ? 4 : 1;
    }

    /** Returns all states after one period. The flow maps the index of a state to its slope; others stay. */
    List<Expr> sample(List<Expr> states, Map<Integer, Expr> flow) {
        Expr h = substeps == 1 ? period : period.dividedBy(Expr.number(substeps));
        List<Expr> x = states;
        for (int i = 0; i < substeps; i++) {
            Overtime.check();
            x = method.equals("rk4") ? rungeKutta(x, h, flow) : advance(x, h, slopes(x, flow));
            x = substeps > 1 ? handedOver(x, flow) : x;
        }
        return x;
    }

    /** Marks the end of a substep, so that its errors can be carried into the next. */
    private static List<Expr> handedOver(List<Expr> x, Map<Integer, Expr> flow) {
        List<Expr> marked = new ArrayList<>(x);
        Iterator<Expr> moved =
                Checkpoint.of(flow.keySet().stream().map(x::get).toList()).iterator();
        flow.keySet().forEach(i -> marked.set(i, moved.next().spelt(x.get(i).label())));
        return marked;
    }

    private List<Expr> rungeKutta(List<Expr> x, Expr h, Map<Integer, Expr> flow) {
        Expr half = h.dividedBy(TWO);
        Map<Integer, Expr> k1 = slopes(x, flow);
        Map<Integer, Expr> k2 = slopes(advance(x, half, k1), flow);
        Map<Integer, Expr> k3 = slopes(advance(x, half, k2), flow);
        Map<Integer, Expr> k4 = slopes(advance(x, h, k3), flow);
        Map<Integer, Expr> sum = new LinkedHashMap<>(k1);
        k2.forEach((i, slope) -> sum.merge(i, TWO.times(slope), Expr::plus));
        k3.forEach((i, slope) -> sum.merge(i, TWO.times(slope), Expr::plus));
        k4.forEach((i, slope) -> sum.merge(i, slope, Expr::plus));
        return advance(x, h.dividedBy(SIX), sum);
    }

    Map<Integer, Expr> slopes(List<Expr> x, Map<Integer, Expr> flow) {
        VariableSubstitution at = new VariableSubstitution(x, held);
        Map<Integer, Expr> slopes = new LinkedHashMap<>(flow);
        slopes.replaceAll((i, slope) -> at.replace(slope));
        return slopes;
    }

    /** Messages call each stage by the name of its state. */
    private static List<Expr> advance(List<Expr> x, Expr time, Map<Integer, Expr> slopes) {
        List<Expr> moved = new ArrayList<>(x);
        slopes.forEach((i, slope) ->
                moved.set(i, x.get(i).plus(time.times(slope)).spelt(x.get(i).label())));
        return moved;
    }

    @Override
    public String toString() {
        return method + ", step " + period + (substeps > 1 ? ", " + substeps + " substeps" : "");
    }
}
