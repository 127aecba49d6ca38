package org.hpz.core;

/** An exact operation stopped because its result would not fit in memory. A reduction beforehand avoids it. */
public final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Names what was too large, as the subject of a sentence. */
    public TooLargeException(String what) {
        super(what + " is too large to hold");
    }
}
