package org.hpz.reach;

import java.util.List;
import java.util.Map;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.jspecify.annotations.Nullable;

/**
 * The reachable states of one step.
 *
 * @param k the step
 * @param outer a box that holds them all
 * @param inner the box of those that trajectories were seen to take, up to rounding; its sides are empty if none was
 * @param leaves the number of leaves that cover them
 * @param set the union of those leaves, if the sets were asked for
 */
public record StepResult(
        int k,
        List<Interval> outer,
        List<Interval> inner,
        int leaves,
        @Nullable Hpz set) {
    /** Copies the lists. */
    public StepResult {
        outer = AnnotatedBox.copyOf(outer);
        inner = List.copyOf(inner);
    }

    /**
     * The values of one output at a step.
     *
     * @param outer holds them all
     * @param inner the range of those that trajectories were seen to take, up to rounding; empty if none was
     */
    public record Output(Interval outer, Interval inner) {}

    /** Returns the bounds of the model's outputs by name, in its order. They go wherever {@link #outer} goes. */
    public Map<String, Output> outputs() {
        return AnnotatedBox.outputsOf(outer);
    }

    /** Returns this step with other outputs. */
    public StepResult withOutputs(Map<String, Output> outputs) {
        return new StepResult(k, new AnnotatedBox(outer, outputs, span()), inner, leaves, set);
    }

    /**
     * In continuous time, a step's instant and the states since the instant before, both included.
     *
     * @param time the instant, to the nearest double
     * @param outer a box that holds all those states
     * @param inner the box of those that validated trajectories take; its sides are empty if there is none
     */
    public record Span(double time, List<Interval> outer, List<Interval> inner) {
        /** Copies the lists. */
        public Span {
            outer = List.copyOf(outer);
            inner = List.copyOf(inner);
        }
    }

    /** Returns the span that ends at this step, or null in discrete time. It goes wherever {@link #outer} goes. */
    public @Nullable Span span() {
        return AnnotatedBox.spanOf(outer);
    }

    /** Returns this step with another span. */
    public StepResult withSpan(@Nullable Span span) {
        return new StepResult(k, new AnnotatedBox(outer, outputs(), span), inner, leaves, set);
    }
}
