package org.hpz.core;

/** The answer to a question that a solver may fail to decide within its budget. */
public enum Answer {
    /** It holds. */
    YES,
    /** It does not hold. */
    NO,
    /** It was not decided. */
    UNKNOWN
}
