package org.hpz.solvers.scip;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hpz.core.InputException;

/** Finds and loads SCIP's shared library, or says what to do about it. */
final class ScipLocator {
    private static final String INSTALL = "Install it with 'micromamba create -p DIR -c conda-forge scip', and set"
            + " SCIP_HOME=DIR or use --solver scip:home=DIR";

    private static final List<String> PLACES = List.of(
            "lib/libscip.so",
            "lib64/libscip.so",
            "libscip.so",
            "lib/libscip.dylib",
            "bin/libscip.dll",
            "Library/bin/libscip.dll");

    private ScipLocator() {}

    /** A place that the user named must hold SCIP: quietly using another installation would hide the mistake. */
    static ScipLibrary find(Optional<String> home, Map<String, String> environment) {
        if (home.isPresent()) {
            return load(required(home.get(), "option home"));
        }
        String named = environment.getOrDefault("SCIP_HOME", "");
        if (!named.isEmpty()) {
            return load(required(named, "SCIP_HOME"));
        }
        String conda = environment.getOrDefault("CONDA_PREFIX", "");
        Optional<File> inConda = conda.isEmpty() ? Optional.empty() : under(conda);
        if (inConda.isPresent()) {
            return load(inConda.get());
        }
        try {
            return supported(ScipLibrary.load("scip"), "the system's SCIP");
        } catch (LinkageError e) {
            throw needsNewerRuntime(e)
                    ? failure("the system's SCIP", "the libstdc++.so.6 that came with it", e)
                    : new InputException(
                            "SCIP was not found in SCIP_HOME, CONDA_PREFIX or the system's libraries. " + INSTALL);
        }
    }

    private static File required(String home, String source) {
        return under(home)
                .orElseThrow(() -> new InputException("SCIP was not found: " + source + " is '" + home
                        + "', which has no lib/libscip.so. " + INSTALL));
    }

    private static Optional<File> under(String home) {
        return PLACES.stream()
                .map(place -> new File(home, place).getAbsoluteFile())
                .filter(File::isFile)
                .findFirst();
    }

    private static ScipLibrary load(File file) {
        try {
            return supported(ScipLibrary.load(file.getPath()), file.getPath());
        } catch (LinkageError e) {
            throw failure(file.getPath(), new File(file.getParent(), "libstdc++.so.6").getPath(), e);
        }
    }

    private static ScipLibrary supported(ScipLibrary library, String name) {
        if (library.version() != 9 && library.version() != 10) {
            throw new InputException(name + " is SCIP " + library.version() + ", but 9 or 10 is needed. "
                    + INSTALL.replace("scip'", "scip=10'"));
        }
        return library;
    }

    private static boolean needsNewerRuntime(LinkageError e) {
        return String.valueOf(e.getMessage()).matches("(?s).*(CXXABI|GLIBCXX)_.*");
    }

    private static InputException failure(String name, String runtime, LinkageError e) {
        if (needsNewerRuntime(e)) {
            return new InputException(name + " needs a newer C++ library than this JVM has loaded. Start the JVM with"
                    + " LD_PRELOAD set to " + runtime + ", as the hpz launcher does when SCIP_HOME is set");
        }
        // JNA's first line only repeats the name; the second is the system's reason.
        List<String> lines = String.valueOf(e.getMessage()).lines().toList();
        String reason = lines.isEmpty() ? "no reason given" : lines.get(Math.min(1, lines.size() - 1));
        return new InputException(name + " cannot be loaded (" + reason + "). " + INSTALL);
    }
}
