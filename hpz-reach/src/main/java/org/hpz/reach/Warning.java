package org.hpz.reach;

import java.util.List;

/**
 * Something that the user should know about a result. Programs branch on the kind; the wording of the text may change.
 *
 * @param kind what it is about
 * @param text the warning in words
 */
public record Warning(Kind kind, String text) {
    /** What a warning is about. Later versions may add kinds. */
    public enum Kind {
        /** How the model was read, such as that the result is about a sampled map. */
        MODEL,
        /** A mode is never entered. */
        UNUSED_MODE,
        /** An enclosure reaches states without a mode or outside a function's domain, though no trajectory was seen to. */
        POSSIBLE_ERROR,
        /** The result misses the tolerance. */
        LOOSE,
        /** The later steps could not be bounded. */
        PARTIAL,
        /** The result rests on a solver's answer that was not checked. */
        NOT_RIGOROUS,
        /** A figure is estimated, not proved. */
        ESTIMATE,
        /** A setting has no effect. */
        UNUSED_SETTING,
        /** The assumption has dropped every trajectory, so the steps end early although none is open. */
        NONE_LEFT,
        /** Anything else, and a warning whose kind was not recorded. */
        OTHER
    }

    /** Returns the texts as the {@code warnings} of a new {@link Result} or {@link SafeSet}, which then knows the kinds. */
    public static List<String> texts(List<Warning> warnings) {
        return new WarningTexts(warnings);
    }
}
