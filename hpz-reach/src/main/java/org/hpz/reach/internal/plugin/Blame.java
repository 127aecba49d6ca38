package org.hpz.reach.internal.plugin;

import java.util.function.Consumer;
import org.hpz.core.InputException;
import org.hpz.core.internal.number.NotANumber;
import org.hpz.reach.SoundnessException;
import org.jspecify.annotations.Nullable;

/**
 * Names the plug-in that is at fault. A stranger's plug-in is something that the user gave, so its fault is an input
 * error; a fault in one of our own is an internal error.
 *
 * @param title such as {@code solver 'scip'}
 * @param type the class of the plug-in, or of its provider
 * @param byModule whether a user's Guice module bound it
 */
record Blame(String title, Class<?> type, boolean byModule) {
    Blame(String title, Class<?> type) {
        this(title, type, false);
    }

    /** Returns what to throw in place of something that the plug-in threw. */
    RuntimeException threw(Throwable thrown) {
        if (thrown instanceof NotANumber
                || (thrown instanceof InputException && thrown.getCause() instanceof NotANumber)) {
            return unsound("it computed a NaN: " + thrown.getMessage());
        }
        if (isOurs(thrown)) {
            return (RuntimeException) thrown;
        }
        StackTraceElement[] stack = thrown.getStackTrace();
        return fault("failed: " + thrown + (stack.length == 0 ? "" : ", at " + stack[0]), thrown);
    }

    /** Returns what to throw for an answer that breaks the interface's contract. */
    RuntimeException returned(String what) {
        return fault("returned " + what, null);
    }

    /** Returns what to throw for an answer that cannot be true. */
    SoundnessException unsound(String what) {
        return new SoundnessException(name() + " is unsound: " + what);
    }

    /** Returns what ends the run when it is told of an answer that cannot be true. */
    Consumer<String> accuser() {
        return what -> {
            throw unsound(what);
        };
    }

    boolean isBuiltIn() {
        return type.getName().startsWith("org.hpz.") && !byModule;
    }

    /** A plug-in refuses its input with our exceptions, and others pass through it from the parts that it calls. */
    private static boolean isOurs(Throwable thrown) {
        return thrown instanceof RuntimeException && thrown.getClass().getName().startsWith("org.hpz.");
    }

    private RuntimeException fault(String what, @Nullable Throwable cause) {
        String message = name() + " " + what;
        RuntimeException fault = isBuiltIn() ? new IllegalStateException(message) : new InputException(message);
        fault.initCause(cause);
        return fault;
    }

    /** A lambda goes by the class that it was written in, since its own name holds an address. */
    private String name() {
        return "the " + title + " (" + type.getName().replaceFirst("\\$\\$Lambda.*", "") + ")";
    }
}
