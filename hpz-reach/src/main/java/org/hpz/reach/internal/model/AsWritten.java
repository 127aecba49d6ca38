package org.hpz.reach.internal.model;

import java.util.List;
import java.util.Map;
import org.hpz.core.expr.Expr;
import org.hpz.reach.Overrides;
import org.hpz.reach.Subject;
import org.jspecify.annotations.Nullable;

/**
 * What a model tells people beyond its dynamics. No reachable set and no verdict depends on it.
 *
 * @param period the time of one step, if every mode samples a flow for that long
 * @param definitions the numbers and the entries of the vectors under {@code define}; a condition counts as 1 or 0
 * @param files the model's own file and those that it names, whose hashes are computed on request
 * @param sensors the measurements, which only an estimate reads
 * @param players which inputs are controls
 * @param laws how each random input is drawn, by its name
 * @param destination the sets that only a backward run reads
 */
public record AsWritten(
        @Nullable Expr period,
        List<Additions.Output> definitions,
        List<Subject.Source> files,
        Overrides overrides,
        List<Sensor> sensors,
        Players players,
        Map<String, Law> laws,
        Destination destination) {
    public static final AsWritten NONE = new AsWritten(
            null, List.of(), List.of(), Overrides.NONE, List.of(), Players.NONE, Map.of(), Destination.NONE);
}
