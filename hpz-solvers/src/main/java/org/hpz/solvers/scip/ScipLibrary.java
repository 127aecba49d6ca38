package org.hpz.solvers.scip;

import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hpz.core.InputException;
import org.jspecify.annotations.Nullable;

/** A loaded SCIP. Functions are named without their prefix {@code SCIP}; a {@code SCIP_Bool} is an int. */
final class ScipLibrary {
    /** SCIP returned an error code. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1;

        Failure(String function, int code) {
            super("SCIP" + function + " returned " + code);
        }
    }

    private static final int OKAY = 1;

    /** Without RTLD_GLOBAL, so that two versions in one process keep their symbols apart. */
    private static final int RTLD_LAZY = 1;

    /** JNA would unload a library that nothing refers to, and SCIP's dependencies do not survive that. */
    private static final Map<String, ScipLibrary> LOADED = new ConcurrentHashMap<>();

    private final NativeLibrary library;
    private final int version;

    private ScipLibrary(String name) {
        library = NativeLibrary.getInstance(
                name, Platform.isLinux() ? Map.of(Library.OPTION_OPEN_FLAGS, RTLD_LAZY) : Map.of());
        version = integer("majorVersion");
        if (version != 9 && version != 10) {
            throw new InputException(name + " is SCIP " + version + ", but 9 or 10 is needed. Install it with"
                    + " 'micromamba create -p DIR -c conda-forge scip=10', and set SCIP_HOME=DIR");
        }
        // Errors reach us as return codes, and standard error belongs to the program.
        procedure("messageSetErrorPrinting", null, null);
    }

    /** Loads a file, or a name from the system's path. Throws a {@link LinkageError} if that fails. */
    static ScipLibrary load(String name) {
        return LOADED.computeIfAbsent(name, ScipLibrary::new);
    }

    /** The codes of the statuses changed with version 10. */
    boolean meansInfeasible(int status) {
        return status == (version == 9 ? 12 : 2);
    }

    /** Calls a function that returns a {@code SCIP_RETCODE}. */
    void call(String function, @Nullable Object... arguments) {
        int code = integer(function, arguments);
        if (code != OKAY) {
            throw new Failure(function, code);
        }
    }

    /** Calls a function whose second parameter receives what it creates. */
    Pointer create(String function, Pointer scip, @Nullable Object... rest) {
        PointerByReference created = new PointerByReference();
        @Nullable Object[] arguments = new Object[rest.length + 2];
        arguments[0] = scip;
        arguments[1] = created;
        System.arraycopy(rest, 0, arguments, 2, rest.length);
        call(function, arguments);
        return created.getValue();
    }

    void procedure(String function, @Nullable Object... arguments) {
        library.getFunction("SCIP" + function).invokeVoid(arguments);
    }

    int integer(String function, @Nullable Object... arguments) {
        return library.getFunction("SCIP" + function).invokeInt(arguments);
    }

    long longInteger(String function, @Nullable Object... arguments) {
        return library.getFunction("SCIP" + function).invokeLong(arguments);
    }

    double real(String function, @Nullable Object... arguments) {
        return library.getFunction("SCIP" + function).invokeDouble(arguments);
    }

    @Nullable
    Pointer pointer(String function, @Nullable Object... arguments) {
        return library.getFunction("SCIP" + function).invokePointer(arguments);
    }
}
