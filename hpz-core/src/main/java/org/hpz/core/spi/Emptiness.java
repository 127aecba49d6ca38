package org.hpz.core.spi;

/** A solver's answer. */
public sealed interface Emptiness {
    /** How far an answer can be trusted. */
    enum Rigor {
        /** Checked in outward-rounded arithmetic. */
        PROVED,
        /** It rests on floating-point tolerances. */
        NUMERICAL
    }

    /**
     * The set has no point.
     *
     * @param rigor whether that is proved
     */
    record Empty(Rigor rigor) implements Emptiness {}

    /**
     * The set has a point.
     *
     * @param witness the point, which meets each constraint to 1e-9 of that constraint's scale
     * @param rigor proved if it meets them exactly
     */
    record NonEmpty(Witness witness, Rigor rigor) implements Emptiness {}

    /**
     * Nothing was decided.
     *
     * @param reason why not
     */
    record Unknown(String reason) implements Emptiness {}
}
