package org.hpz.core;

import org.jspecify.annotations.Nullable;

/** A fault in what the user gave: a file, an option, or a model whose trajectories leave its domain. */
public class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String reason;
    private final @Nullable String source;
    private final int line;

    /** A fault whose place is not known. */
    public InputException(String reason) {
        this(null, 0, reason);
    }

    /** A fault in a file, at a line counted from 1, or 0 for the file as a whole. */
    public InputException(@Nullable String source, int line, String reason) {
        super(source == null ? reason : source + (line > 0 ? ":" + line : "") + ": " + reason);
        this.reason = reason;
        this.source = source;
        this.line = line;
    }

    /** Returns the cause in words, without the place. */
    public String reason() {
        return reason;
    }

    /** Returns the name of the file, if known. */
    public @Nullable String source() {
        return source;
    }

    /** Returns the line, counted from 1, or 0 if it is not known. */
    public int line() {
        return line;
    }

    /** Returns this fault at the given place, unless it has a place already. */
    public InputException at(String file, int lineInFile) {
        return source != null ? this : new InputException(file, lineInFile, reason);
    }
}
