package org.hpz.core;

import java.util.ArrayList;
import java.util.List;

/** A hybrid polynomial zonotope: an immutable set that may be non-convex and disconnected. */
public final class Hpz {
    private final int dimension;
    private final List<Part> parts;

    private Hpz(int dimension, List<Part> parts) {
        this.dimension = dimension;
        this.parts = parts;
    }

    /** Returns the set of one part. Its factors keep their identities. */
    public static Hpz of(Part part) {
        return new Hpz(part.values().size(), List.of(part));
    }

    /** Returns the union of parts, which is empty if there are none. Their factors keep their identities. */
    public static Hpz of(int dimension, List<Part> parts) {
        for (Part part : parts) {
            if (part.values().size() != dimension) {
                throw new InputException("a part has dimension " + part.values().size() + ", not " + dimension);
            }
        }
        return new Hpz(dimension, List.copyOf(parts));
    }

    /** Returns the box with these bounded sides. */
    public static Hpz box(List<Interval> sides) {
        List<Polynomial> rows = new ArrayList<>();
        for (Interval side : sides) {
            rows.add(Polynomial.constant(side));
        }
        return of(new Part(Polynomial.errorsAsGenerators(rows, row -> 0), List.of()));
    }

    /** Returns the number of coordinates. */
    public int dimension() {
        return dimension;
    }

    /** Returns the operands of the union that this set is. */
    public List<Part> parts() {
        return parts;
    }
}
