package org.hpz.reach.internal.engine;

/** Why an engine did no better. */
public enum Stop {
    /** The goal is met. */
    MET,
    /** The time is up, or the run was cancelled. */
    TIMEOUT,
    /** The job's share of the work is used up. */
    WORK,
    MEMORY,
    /** No strategy has anything left to try. */
    STALLED,
    /** The engine has ended by itself. */
    UNREFINED
}
