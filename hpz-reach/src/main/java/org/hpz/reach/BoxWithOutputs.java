package org.hpz.reach;

import java.util.AbstractList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import org.hpz.core.Interval;

/**
 * The outer box of a step, which remembers that step's outputs. The components of a released record are part of its API, so
 * the outputs travel inside the list of sides.
 */
final class BoxWithOutputs extends AbstractList<Interval> implements RandomAccess {
    private final List<Interval> sides;
    private final Map<String, StepResult.Output> outputs;

    BoxWithOutputs(List<Interval> sides, Map<String, StepResult.Output> outputs) {
        this.sides = List.copyOf(sides);
        this.outputs = Collections.unmodifiableMap(new LinkedHashMap<>(outputs));
    }

    /** Returns an immutable copy that keeps the outputs, if the box has any. */
    static List<Interval> copyOf(List<Interval> box) {
        return box instanceof BoxWithOutputs ? box : List.copyOf(box);
    }

    static Map<String, StepResult.Output> outputsOf(List<Interval> box) {
        return box instanceof BoxWithOutputs known ? known.outputs : Map.of();
    }

    @Override
    public Interval get(int index) {
        return sides.get(index);
    }

    @Override
    public int size() {
        return sides.size();
    }
}
