package org.hpz.reach.internal.flow.regime;

import java.util.List;
import org.hpz.reach.internal.flow.term.Field;
import org.hpz.reach.internal.flow.term.Term;
import org.jspecify.annotations.Nullable;

/** What the solutions in a leaf do next. */
public sealed interface Move {
    /** They follow a smooth field, perhaps along a surface. */
    record Glide(Field field, @Nullable Slide slide) implements Move {}

    /**
     * A surface into which the fields push from both sides.
     *
     * @param on the fields of the modes that are open on the surface itself
     */
    record Slide(Term surface, Field below, Field above, List<Field> on) {}

    /**
     * They take one of these jumps.
     *
     * @param anticipated whether a condition would only hold a moment later, under the present field
     */
    record Jump(List<Integer> jumps, boolean anticipated) implements Move {}

    /** It depends on the sign of a surface, so the leaf is to be divided into parts with these sets of signs. */
    record Divide(Term surface, List<Integer> parts) implements Move {}

    /** The moves that need no more said. */
    enum Plain implements Move {
        /** No one smooth field is known to hold, so all that may have to be included. */
        ROUGH,
        /** They may rest on a surface and leave it at any time, so it takes an inclusion for a while to keep them in one leaf. */
        LINGER,
        /** No mode is open. */
        STUCK
    }
}
