package org.hpz.reach;

import java.util.List;
import org.hpz.core.Hpz;

/**
 * The initial states and unknown parameters, divided by what is proved of the model's properties.
 *
 * @param model the model's name
 * @param variables the names of the coordinates: the states, then the unknown parameters
 * @param safe where all properties hold, for all inputs
 * @param unsafe where some inputs break a property
 * @param undecided the rest
 * @param rigorous false if the result rests on a solver's answer that was not checked
 * @param seconds the time taken
 * @param warnings what the user should know
 * @param provenance what did the work
 */
public record SafeSet(
        String model,
        List<String> variables,
        Region safe,
        Region unsafe,
        Region undecided,
        boolean rigorous,
        double seconds,
        List<String> warnings,
        Provenance provenance) {
    /**
     * One of the three regions.
     *
     * @param set its points
     * @param share its share of the whole, by volume
     */
    public record Region(Hpz set, double share) {}

    /** Copies the lists. */
    public SafeSet {
        variables = List.copyOf(variables);
        warnings = WarningTexts.copyOf(warnings);
    }

    /** Returns the {@link #warnings}, each with its kind. */
    public List<Warning> warningsWithKinds() {
        return WarningTexts.withKinds(warnings);
    }
}
