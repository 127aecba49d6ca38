package org.hpz.core.internal.number;

/** Refuses a NaN. It has a type of its own so that a run can tell a plug-in that computed one from one that merely failed. */
public final class NotANumber extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public NotANumber(String message) {
        super(message);
    }
}
