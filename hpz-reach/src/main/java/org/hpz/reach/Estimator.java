package org.hpz.reach;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.estimate.Filter;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Sensor;
import org.hpz.reach.internal.plugin.Wiring;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;

/**
 * Follows the states and unknown parameters that agree with a model's measurements, one step at a time and in constant memory. One
 * thread at a time may use it.
 *
 * <pre>{@code
 * try (Estimator estimator = Estimator.of(model)) {
 *     Estimate now = estimator.update(Map.of("range", 0.42));
 * }
 * }</pre>
 */
public final class Estimator implements AutoCloseable {
    private static final double DEFAULT_TOLERANCE = 0.01;

    private final ModelData model;
    private final List<String> columns;
    private final Wiring wiring;
    private final Filter filter;

    private Estimator(ModelData model, Wiring wiring, double tolerance) {
        this.model = model;
        this.wiring = wiring;
        this.columns = ModelVariants.joined(
                model.written().sensors().stream().map(Sensor::name).toList(), model.inputs());
        this.filter = new Filter(model, new LeafAlgebra(wiring.plugins(), Budget.nodes(1)), tolerance);
    }

    /**
     * Starts an estimator with the default pipeline and a tolerance of 0.01.
     *
     * @throws InputException if the model has no measurements, or is in continuous time
     */
    public static Estimator of(Model model) {
        return of(model, Pipeline.defaults(), DEFAULT_TOLERANCE);
    }

    /** Starts an estimator with a pipeline's plug-ins. A smaller tolerance gives tighter sets for more work. */
    public static Estimator of(Model model, Pipeline pipeline, double tolerance) {
        if (!(tolerance > 0 && Double.isFinite(tolerance))) {
            throw new InputException("the tolerance must be a finite number above 0, not " + tolerance);
        }
        Wiring wiring = Wiring.open(pipeline);
        try {
            return new Estimator(ModelData.of(model), wiring, tolerance);
        } catch (RuntimeException failure) {
            wiring.close();
            throw failure;
        }
    }

    /**
     * Takes the values of the next step, which is step 0 at first. Once an estimate is inconsistent, so are all later ones.
     *
     * @param values measurements of this step, and known inputs, which act from this step to the next; any may be left out
     * @throws InputException if a name is unknown, a value is not finite, or the model does not allow an input; no step is then taken
     */
    public Estimate update(Map<String, Double> values) {
        Map<String, Interval> row = new LinkedHashMap<>();
        values.forEach(
                (name, value) -> row.put(name, Double.isFinite(value) ? Interval.point(value) : Interval.ENTIRE));
        return updateWithin(row);
    }

    /** Does the same for values that are known to lie in intervals, such as decimals that are no doubles. */
    public Estimate updateWithin(Map<String, Interval> values) {
        values.forEach((name, value) -> {
            if (!columns.contains(name)) {
                throw new InputException(Suggestions.quote(name) + " is none of the measurements and inputs "
                        + Suggestions.list(columns));
            }
            if (value.isEmpty() || !value.isBounded()) {
                throw new InputException("the value of '" + name + "' must be finite; leave out one that is missing");
            }
        });
        filter.take(values);
        List<Interval> box = filter.box();
        int states = model.states().size();
        return new Estimate(
                filter.step(),
                box.subList(0, states),
                named(model.parameters(), box.subList(states, box.size())),
                named(model.outputs(), filter.outputs()),
                filter.set());
    }

    private static Map<String, Interval> named(List<String> names, List<Interval> ranges) {
        Map<String, Interval> named = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            named.put(names.get(i), ranges.get(i));
        }
        return named;
    }

    /** Returns what the user should know of the estimates so far. */
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        model.notes().forEach(note -> warnings.add(new Warning(Warning.Kind.MODEL, note)));
        for (String doubt : filter.doubts()) {
            warnings.add(new Warning(
                    Warning.Kind.POSSIBLE_ERROR,
                    "it may be that " + doubt + "; the estimates leave out trajectories that end there"));
        }
        if (!rigorous()) {
            warnings.add(new Warning(
                    Warning.Kind.NOT_RIGOROUS,
                    "the estimates are not rigorous: they rest on answers of the solver '"
                            + provenance().solver() + "' that were not checked"));
        }
        return warnings;
    }

    /** Returns false once an estimate rests on a solver's answer that was not checked. */
    public boolean rigorous() {
        return wiring.rigorous();
    }

    /** Returns the plug-ins, and their work so far. */
    public Provenance provenance() {
        return wiring.provenance();
    }

    @Override
    public void close() {
        wiring.close();
    }
}
