package org.hpz.reach.internal.model;

import java.util.List;

/**
 * A controller, as a decision diagram over the states and the step.
 *
 * @param rules each refers only to earlier ones, and the last is where a decision starts
 */
public record ControlLaw(List<String> states, List<String> controls, List<Rule> rules) {
    /** One node of the diagram. */
    public sealed interface Rule {}

    /** Gives each control a value. The double nearest to an end of its range, or to one of its options, stands for that. */
    public record Setting(List<Double> values) implements Rule {}

    /**
     * Goes on with one of two rules.
     *
     * @param axis a state, or the step, which follows them
     * @param inclusive whether the threshold itself counts as below
     */
    public record Fork(int axis, double at, boolean inclusive, int below, int above) implements Rule {}

    /** Returns the controls for a state at a step. */
    public List<Double> at(double[] state, int step) {
        Rule rule = rules.get(rules.size() - 1);
        while (rule instanceof Fork fork) {
            double value = fork.axis < state.length ? state[fork.axis] : step;
            rule = rules.get(value < fork.at || (fork.inclusive && value == fork.at) ? fork.below : fork.above);
        }
        return ((Setting) rule).values;
    }
}
