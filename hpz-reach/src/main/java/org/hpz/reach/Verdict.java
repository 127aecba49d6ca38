package org.hpz.reach;

/** Whether a property holds. */
public enum Verdict {
    /** It is proved. */
    SAFE,
    /** A confirmed trajectory breaks it. */
    UNSAFE,
    /** Neither was found. */
    UNKNOWN
}
