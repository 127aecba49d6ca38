package org.hpz.core;

/** The special cases of an {@link Hpz}. Later versions may add some. */
public enum SetClass {
    /** A range for each coordinate. */
    BOX,
    /** Linear terms only. */
    ZONOTOPE,
    /** Linear terms and constraints. */
    CONSTRAINED_ZONOTOPE,
    /** Linear terms, constraints and binaries. */
    HYBRID_ZONOTOPE,
    /** Any terms, without constraints or binaries. */
    POLYNOMIAL_ZONOTOPE,
    /** Any terms and constraints, without binaries. */
    CONSTRAINED_POLYNOMIAL_ZONOTOPE
}
