package org.hpz.benchmarks.family;

import java.util.Map;
import java.util.OptionalLong;

/** One set of a family, and what is known of it. */
interface Specimen {
    /** Returns the tree of its set file, whose name without the extension is given. */
    Object form(String name);

    /** Returns the texts of the files that the set file refers to, by their names. */
    default Map<String, String> attachments(String name) {
        return Map.of();
    }

    /** Returns a point in its interior. */
    double[] inside();

    /** Returns the point that goes furthest in a direction, of those that are known. */
    double[] furthest(double[] direction);

    /** Returns whether no point of the set goes further than {@link #furthest}. */
    boolean knowsSupport();

    /** Returns the number of its leaves, if they are known and few enough to be listed. */
    default OptionalLong leaves() {
        return OptionalLong.empty();
    }
}
