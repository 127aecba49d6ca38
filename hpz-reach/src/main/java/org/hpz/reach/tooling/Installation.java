package org.hpz.reach.tooling;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Options;
import org.hpz.core.spi.Provider;
import org.hpz.reach.Pipeline;
import org.hpz.reach.internal.plugin.Catalog;
import org.hpz.reach.internal.plugin.Role;
import org.hpz.reach.internal.plugin.Wiring;
import org.jspecify.annotations.Nullable;

/** This copy of hpz: its version, and the plug-ins that it can use. */
public final class Installation {
    /**
     * A plug-in that a pipeline can name.
     *
     * @param role its place in a pipeline, as written in files and flags
     * @param unavailable why it cannot be used here, if so
     */
    public record Offer(
            String role,
            String name,
            boolean isDefault,
            String description,
            List<Options.Option> options,
            @Nullable String unavailable) {}

    private Installation() {}

    public static String version() {
        return Wiring.version();
    }

    /** Returns the plug-ins of the class path and of these places, role by role, with each role's default first. */
    public static List<Offer> plugins(List<Path> pluginPath) {
        Catalog catalog = Catalog.of(pluginPath);
        List<Offer> offers = new ArrayList<>();
        for (Role role : Role.values()) {
            catalog.providers(role).stream()
                    .map(provider -> offer(role, provider))
                    .sorted(Comparator.comparing((Offer offer) -> !offer.isDefault())
                            .thenComparing(Offer::name))
                    .forEach(offers::add);
        }
        return offers;
    }

    /** Throws the {@link org.hpz.core.InputException} that a run would, if the pipeline is not valid here. */
    public static void check(Pipeline pipeline) {
        try (Wiring wiring = Wiring.open(pipeline)) {
            wiring.engine();
        }
    }

    /** Lends a pipeline's solver to some work, and closes it afterwards. */
    public static <T> T withSolver(Pipeline pipeline, Function<EmptinessSolver, T> work) {
        try (Wiring wiring = Wiring.open(pipeline)) {
            return work.apply(wiring.plugins().solver());
        }
    }

    /** One broken plug-in does not hide the others. */
    private static Offer offer(Role role, Provider<?> provider) {
        String name = provider.id();
        boolean isDefault = name.equals(role.defaultName());
        try {
            return new Offer(
                    role.word(),
                    name,
                    isDefault,
                    provider.description().strip(),
                    List.copyOf(provider.options()),
                    provider.whyUnavailable().orElse(null));
        } catch (RuntimeException | LinkageError e) {
            return new Offer(role.word(), name, isDefault, provider.getClass().getName(), List.of(), "it failed: " + e);
        }
    }
}
