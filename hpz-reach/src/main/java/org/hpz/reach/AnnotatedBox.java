package org.hpz.reach;

import java.util.AbstractList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import org.hpz.core.Interval;
import org.jspecify.annotations.Nullable;

/**
 * The outer box of a step, which remembers that step's outputs and its span of time. The components of a released record are
 * part of its API, so these travel inside the list of sides.
 */
final class AnnotatedBox extends AbstractList<Interval> implements RandomAccess {
    private final List<Interval> sides;
    private final Map<String, StepResult.Output> outputs;
    private final StepResult.@Nullable Span span;

    AnnotatedBox(List<Interval> sides, Map<String, StepResult.Output> outputs, StepResult.@Nullable Span span) {
        this.sides = List.copyOf(sides);
        this.outputs = Collections.unmodifiableMap(new LinkedHashMap<>(outputs));
        this.span = span;
    }

    /** Returns an immutable copy that keeps what the box remembers. */
    static List<Interval> copyOf(List<Interval> box) {
        return box instanceof AnnotatedBox ? box : List.copyOf(box);
    }

    static Map<String, StepResult.Output> outputsOf(List<Interval> box) {
        return box instanceof AnnotatedBox known ? known.outputs : Map.of();
    }

    static StepResult.@Nullable Span spanOf(List<Interval> box) {
        return box instanceof AnnotatedBox known ? known.span : null;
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
