package org.hpz.reach.internal.plugin;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeSet;
import java.util.zip.ZipFile;
import org.hpz.core.InputException;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.core.spi.EmptinessSolverProvider;
import org.hpz.core.spi.EnclosureProvider;
import org.hpz.core.spi.Options;
import org.hpz.core.spi.Provider;
import org.hpz.core.spi.ReductionProvider;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.hpz.reach.spi.EngineProvider;
import org.jspecify.annotations.Nullable;

/** The providers that {@link ServiceLoader} finds on the class path and on a plug-in path. */
public final class Catalog {
    private static @Nullable Catalog classPath;

    private final Map<Role, List<Provider<?>>> providers = new EnumMap<>(Role.class);

    private Catalog(ClassLoader loader) {
        providers.put(Role.ENGINE, load(EngineProvider.class, loader));
        providers.put(Role.SOLVER, load(EmptinessSolverProvider.class, loader));
        providers.put(Role.ENCLOSURE, load(EnclosureProvider.class, loader));
        providers.put(Role.REDUCTION, load(ReductionProvider.class, loader));
    }

    /** Returns the providers of the class path, and those of these jars or folders of classes. */
    public static Catalog of(List<Path> pluginPath) {
        if (pluginPath.isEmpty()) {
            return onClassPath();
        }
        URL[] urls = new URL[pluginPath.size()];
        for (int i = 0; i < urls.length; i++) {
            urls[i] = url(pluginPath.get(i));
        }
        // The loader stays open while plug-ins may load classes, and is collected together with them.
        Catalog catalog = new Catalog(new URLClassLoader(urls, Catalog.class.getClassLoader()));
        if (catalog.size() == onClassPath().size()) {
            throw new InputException(
                    pluginPath.get(0).toString(),
                    0,
                    "found no new plug-in on the plug-in path; a jar must name its provider in META-INF/services/"
                            + EnclosureProvider.class.getName()
                            + ", or the like for an engine, a solver or a reduction");
        }
        return catalog;
    }

    /** Returns a role's providers in the order in which they were found. */
    public List<Provider<?>> providers(Role role) {
        return Objects.requireNonNull(providers.get(role));
    }

    /** Returns the provider that is chosen, after checking that it takes these options. */
    Provider<?> find(Choice choice) {
        Provider<?> found = null;
        TreeSet<String> names = new TreeSet<>();
        for (Provider<?> provider : providers(choice.role())) {
            names.add(provider.id());
            if (provider.id().equals(choice.name())) {
                if (found != null) {
                    throw choice.error(choice.title() + " is offered twice, by "
                            + found.getClass().getName() + " and "
                            + provider.getClass().getName());
                }
                found = provider;
            }
        }
        if (found == null) {
            throw choice.error("unknown " + choice.title() + valid(choice.name(), List.copyOf(names)));
        }
        checkOptions(choice, found);
        return found;
    }

    private static void checkOptions(Choice choice, Provider<?> provider) {
        List<String> known = new ArrayList<>();
        for (Options.Option option : provider.options()) {
            known.add(option.name());
        }
        for (String key : choice.values().keySet()) {
            if (!known.contains(key)) {
                throw choice.error(choice.title() + " has no option '" + key + "'" + valid(key, known));
            }
        }
    }

    private static String valid(String typed, List<String> names) {
        if (names.isEmpty()) {
            return "; there are none";
        }
        String nearest = Suggestions.nearest(typed, names);
        return (nearest == null ? "; the" : "; did you mean '" + nearest + "'? The") + " valid ones are "
                + String.join(", ", names);
    }

    private static synchronized Catalog onClassPath() {
        if (classPath == null) {
            classPath = new Catalog(Catalog.class.getClassLoader());
        }
        return classPath;
    }

    private int size() {
        return providers.values().stream().mapToInt(List::size).sum();
    }

    private static <P extends Provider<?>> List<Provider<?>> load(Class<P> service, ClassLoader loader) {
        List<Provider<?>> found = new ArrayList<>();
        try {
            for (P provider : ServiceLoader.load(service, loader)) {
                checkId(provider);
                found.add(provider);
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException(
                    "cannot load a plug-in: " + e.getMessage() + (e.getCause() == null ? "" : ": " + e.getCause()));
        }
        return List.copyOf(found);
    }

    private static void checkId(Provider<?> provider) {
        String id;
        try {
            id = provider.id();
        } catch (RuntimeException e) {
            throw new InputException(
                    "cannot load the plug-in " + provider.getClass().getName() + ": " + e);
        }
        if (id == null || id.isBlank() || id.contains(":") || id.contains(",") || id.contains("=")) {
            throw new InputException("the plug-in " + provider.getClass().getName() + " has the id '" + id
                    + "'; an id is not empty and has no ':', ',' or '='");
        }
    }

    private static URL url(Path entry) {
        try {
            if (!Files.isDirectory(entry)) {
                // A class loader would pass over a missing or damaged jar in silence.
                new ZipFile(entry.toFile()).close();
            }
            return entry.toUri().toURL();
        } catch (IOException e) {
            throw new InputException(entry.toString(), 0, "cannot read this as a jar: " + OutputFiles.reason(e));
        }
    }
}
