package org.hpz.core.spi;

import java.util.Optional;

/**
 * How far one coordinate goes in one direction: the true extreme lies between the witness's coordinate and the bound.
 *
 * @param bound no point of the set lies beyond it. For a set shown to be empty it is infinite in the other direction:
 *     minus infinity as an upper bound.
 * @param witness the furthest point that was found, if any
 * @param rigor whether the bound is proved
 */
public record Extremum(double bound, Optional<Witness> witness, Emptiness.Rigor rigor) {}
