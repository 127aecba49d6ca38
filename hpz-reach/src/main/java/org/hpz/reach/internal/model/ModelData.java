package org.hpz.reach.internal.model;

import java.util.List;
import java.util.Objects;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.reach.Model;
import org.jspecify.annotations.Nullable;

/**
 * A model as it was read. Definitions and known parameters are already substituted, and flows are already maps.
 *
 * <p>Expressions number their variables so: the states, the unknown parameters, the inputs, and the index of the step.
 * Delays follow, until a {@link Lowering} has made states of them. Engines and searches take only lowered models.
 * In continuous time the time follows the step, and then the held definitions.
 *
 * @param source the file's name, for messages
 * @param initial the states followed by the unknown parameters
 * @param inputSets one set for all steps, or one for each step; a set of dimension 0 if there are no inputs
 * @param modes at least one
 * @param timing null in discrete time
 * @param notes what every summary must say, such as that the result is about a sampled map
 */
public record ModelData(
        String name,
        String source,
        List<String> states,
        List<String> parameters,
        List<String> inputs,
        Domain initial,
        List<Domain> inputSets,
        List<Mode> modes,
        int steps,
        List<Property> properties,
        List<String> notes,
        Additions additions,
        Lowered lowered,
        @Nullable Timing timing,
        AsWritten written)
        implements Model {
    /** Makes a model that only engines see. */
    public ModelData(
            String name,
            String source,
            List<String> states,
            List<String> parameters,
            List<String> inputs,
            Domain initial,
            List<Domain> inputSets,
            List<Mode> modes,
            int steps,
            List<Property> properties,
            List<String> notes,
            Additions additions,
            Lowered lowered,
            @Nullable Timing timing) {
        this(
                name,
                source,
                states,
                parameters,
                inputs,
                initial,
                inputSets,
                modes,
                steps,
                properties,
                notes,
                additions,
                lowered,
                timing,
                AsWritten.NONE);
    }

    /** Refuses a model with an input that has no bounds, since its input set is only a stand-in. */
    public static ModelData of(Model model) {
        ModelData data = ofAny(model);
        data.written.laws().forEach((input, law) -> {
            if (law instanceof Law.Normal) {
                throw new InputException(
                        data.source,
                        0,
                        "the input '" + input + "' is normal, and so unbounded; use 'hpz probability', or give"
                                + " it bounds, as in --set '" + input + "=[-1, 1]'");
            }
        });
        return data;
    }

    /** Takes any model, for work that does not rest on the ranges of its inputs. */
    public static ModelData ofAny(Model model) {
        return (ModelData) model;
    }

    @Override
    public Hpz initialSet() {
        return initial.set();
    }

    @Override
    public List<String> outputs() {
        return additions.outputs().stream().map(Additions.Output::name).toList();
    }

    /** Returns the number of the first states, which users see. A lowering has added the others. */
    public int shown() {
        return states.size() - lowered.added();
    }

    /** Returns a box around the initial states and parameters, from their rows' own ranges. */
    public List<Interval> initialBox() {
        return BoundingBox.crude(carried(), initialSet().parts());
    }

    /** Returns the number of variables that last from step to step: the states and the unknown parameters. */
    public int carried() {
        return states.size() + parameters.size();
    }

    /** Returns the number of all variables. */
    public int variables() {
        return stepVariable()
                + 1
                + additions.delays().size()
                + (timing == null ? 0 : 1 + timing.held().size());
    }

    @Override
    public boolean isContinuous() {
        return timing != null;
    }

    /** Returns the timing of a continuous model. */
    public Timing time() {
        return Objects.requireNonNull(timing);
    }

    /** Returns the index of the time, in a continuous model. */
    public int timeVariable() {
        return stepVariable() + 1;
    }

    /** Returns the index of the variable {@code step}, which is the last one of a lowered model. */
    public int stepVariable() {
        return carried() + inputs.size();
    }

    /** Returns the set of the inputs that lead from step k to the next. */
    public Domain inputSet(int k) {
        return inputSets.get(Math.min(k, inputSets.size() - 1));
    }

    /** Returns this model with other initial states and parameters. */
    public ModelData startingFrom(Domain start) {
        return new ModelData(
                name,
                source,
                states,
                parameters,
                inputs,
                start,
                inputSets,
                modes,
                steps,
                properties,
                notes,
                additions,
                lowered,
                timing,
                written);
    }

    /** Returns this model with another last step and other properties. */
    public ModelData with(int lastStep, List<Property> asked) {
        return new ModelData(
                name,
                source,
                states,
                parameters,
                inputs,
                initial,
                inputSets,
                modes,
                lastStep,
                asked,
                notes,
                additions,
                lowered,
                timing,
                written);
    }
}
