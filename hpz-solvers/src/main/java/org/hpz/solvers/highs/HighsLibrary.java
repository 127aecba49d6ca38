package org.hpz.solvers.highs;

import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hpz.core.InputException;
import org.jspecify.annotations.Nullable;

/** A loaded HiGHS. Functions are named without their prefix {@code Highs_}. */
final class HighsLibrary {
    private static final int ERROR = -1;
    private static final int RTLD_LAZY = 1;
    private static final int LEAST_MINOR_VERSION = 7;

    /** JNA would unload a library that nothing refers to. */
    private static final Map<String, HighsLibrary> LOADED = new ConcurrentHashMap<>();

    private final NativeLibrary library;

    private HighsLibrary(String name) {
        library = NativeLibrary.getInstance(
                name, Platform.isLinux() ? Map.of(Library.OPTION_OPEN_FLAGS, RTLD_LAZY) : Map.of());
        if (integer("versionMajor") != 1
                || integer("versionMinor") < LEAST_MINOR_VERSION
                || integer("getSizeofHighsInt", Pointer.NULL) != Integer.BYTES) {
            throw new InputException(name + " is not HiGHS 1.7 or a later 1.x with 32-bit indices. Install that with"
                    + " 'micromamba create -p DIR -c conda-forge highs=1', and set HIGHS_HOME=DIR");
        }
    }

    /** Loads a file, or a name from the system's path. Throws a {@link LinkageError} if that fails. */
    static HighsLibrary load(String name) {
        return LOADED.computeIfAbsent(name, HighsLibrary::new);
    }

    Pointer create() {
        return library.getFunction("Highs_create").invokePointer(new Object[0]);
    }

    void destroy(Pointer highs) {
        library.getFunction("Highs_destroy").invokeVoid(new Object[] {highs});
    }

    /** Calls a function that returns a status, and returns whether that is no error. */
    boolean succeeds(String function, @Nullable Object... arguments) {
        return integer(function, arguments) != ERROR;
    }

    int integer(String function, @Nullable Object... arguments) {
        return library.getFunction("Highs_" + function).invokeInt(arguments);
    }
}
