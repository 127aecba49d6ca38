package org.hpz.solvers.external;

import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hpz.core.InputException;

/**
 * Finds and loads a solver's shared library, or says what to do about it.
 *
 * @param title the solver's name. In small letters it names its plug-in, its library and its package.
 * @param loader loads a file, or a name from the system's path, and throws a {@link LinkageError} if that fails
 * @param <T> the loaded library
 */
public record LibraryLocator<T>(String title, Function<String, T> loader) {
    private static final List<String> PLACES = List.of(
            "lib/lib*.so",
            "lib64/lib*.so",
            "lib*.so",
            "lib/lib*.dylib",
            "bin/lib*.dll",
            "Library/bin/lib*.dll",
            "Library/bin/*.dll");

    /** A place that the user named must hold the library: quietly using another would hide the mistake. */
    public T find(Optional<String> home, Map<String, String> environment) {
        if (home.isPresent()) {
            return load(required(home.get(), "option home"));
        }
        String named = environment.getOrDefault(variable(), "");
        if (!named.isEmpty()) {
            return load(required(named, variable()));
        }
        String conda = environment.getOrDefault("CONDA_PREFIX", "");
        Optional<File> inConda = conda.isEmpty() ? Optional.empty() : under(conda);
        if (inConda.isPresent()) {
            return load(inConda.get());
        }
        try {
            return loader.apply(id());
        } catch (LinkageError e) {
            throw needsNewerRuntime(e)
                    ? failure("the system's " + title, "the libstdc++.so.6 that came with it", e)
                    : new InputException(title + " was not found in " + variable()
                            + ", CONDA_PREFIX or the system's libraries. " + install());
        }
    }

    /** Returns why the library cannot be loaded when no place is named. */
    public Optional<String> whyUnavailable() {
        try {
            find(Optional.empty(), System.getenv());
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(e.reason());
        }
    }

    String variable() {
        return title.toUpperCase(Locale.ROOT) + "_HOME";
    }

    private String id() {
        return title.toLowerCase(Locale.ROOT);
    }

    private String install() {
        return "Install it with 'micromamba create -p DIR -c conda-forge " + id() + "', and set " + variable()
                + "=DIR or use --solver " + id() + ":home=DIR";
    }

    private File required(String home, String source) {
        return under(home)
                .orElseThrow(() -> new InputException(title + " was not found: " + source + " is '" + home
                        + "', which has no lib/lib" + id() + ".so. " + install()));
    }

    private Optional<File> under(String home) {
        return PLACES.stream()
                .map(place -> new File(home, place.replace("*", id())).getAbsoluteFile())
                .filter(File::isFile)
                .findFirst();
    }

    private T load(File file) {
        try {
            return loader.apply(file.getPath());
        } catch (LinkageError e) {
            throw failure(file.getPath(), new File(file.getParent(), "libstdc++.so.6").getPath(), e);
        }
    }

    private static boolean needsNewerRuntime(LinkageError e) {
        return String.valueOf(e.getMessage()).matches("(?s).*(CXXABI|GLIBCXX)_.*");
    }

    private InputException failure(String name, String runtime, LinkageError e) {
        if (needsNewerRuntime(e)) {
            return new InputException(name + " needs a newer C++ library than this JVM has loaded. Start the JVM with"
                    + " LD_PRELOAD set to " + runtime + ", as the hpz launcher does when " + variable() + " is set");
        }
        // JNA's first line only repeats the name; the second is the system's reason.
        List<String> lines = String.valueOf(e.getMessage()).lines().toList();
        String reason = lines.isEmpty() ? "no reason given" : lines.get(Math.min(1, lines.size() - 1));
        return new InputException(name + " cannot be loaded (" + reason + "). " + install());
    }
}
