package org.hpz.reach.internal.plugin;

import com.google.inject.Binder;
import com.google.inject.Binding;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.Scopes;
import com.google.inject.spi.Message;
import com.google.inject.spi.ProviderInstanceBinding;
import com.google.inject.util.Modules;
import java.util.Collection;
import java.util.Optional;
import org.hpz.core.InputException;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.Provider;
import org.hpz.core.spi.Reduction;
import org.hpz.reach.spi.Engine;

/** The Guice injector of a pipeline: each role is bound to its chosen provider, unless a user's module overrides it. */
final class Bindings {
    private final Injector injector;

    Bindings(PipelineData pipeline) {
        Module module = new Chosen(pipeline, Catalog.of(pipeline.pluginPath()));
        for (Module override : pipeline.modules()) {
            module = Modules.override(module).with(override);
        }
        try {
            injector = injectorOf(module);
        } catch (CreationException e) {
            throw explain(e.getErrorMessages(), e);
        }
    }

    /** Two threads that initialise Guice's classes at once could each wait for the other. */
    static synchronized Injector injectorOf(Module... modules) {
        return Guice.createInjector(modules);
    }

    /** Creates a plug-in. */
    <T> T create(Class<T> type) {
        try {
            return injector.getInstance(type);
        } catch (ProvisionException e) {
            throw isOverridden(type) || !(e.getCause() instanceof RuntimeException cause)
                    ? explain(e.getErrorMessages(), e)
                    : cause;
        }
    }

    boolean isOverridden(Class<?> type) {
        Binding<?> binding = injector.getBinding(type);
        return !(binding instanceof ProviderInstanceBinding<?> provided
                && provided.getUserSuppliedProvider() instanceof Factory);
    }

    boolean isSingleton(Class<?> type) {
        return Scopes.isSingleton(injector.getBinding(type));
    }

    private static InputException explain(Collection<Message> errors, RuntimeException cause) {
        InputException fault = new InputException("a Guice module of the pipeline failed: "
                + errors.iterator().next().getMessage());
        fault.initCause(cause);
        return fault;
    }

    /** Binds to provider instances only: Guice then generates no bytecode, which is slow and needs Unsafe. */
    private record Chosen(PipelineData pipeline, Catalog catalog) implements Module {
        @Override
        public void configure(Binder binder) {
            bind(binder, Engine.class, Role.ENGINE);
            bind(binder, EmptinessSolver.class, Role.SOLVER);
            bind(binder, Enclosure.class, Role.ENCLOSURE);
            bind(binder, Reduction.class, Role.REDUCTION);
        }

        private <T> void bind(Binder binder, Class<T> type, Role role) {
            Choice choice = pipeline.choice(role);
            binder.withSource(choice.title()).bind(type).toProvider(new Factory<>(type, choice, catalog));
        }
    }

    private record Factory<T>(Class<T> type, Choice choice, Catalog catalog) implements com.google.inject.Provider<T> {
        @Override
        public T get() {
            Provider<?> provider = catalog.find(choice);
            Object created;
            try {
                // An option may say where to find what is missing, so with options the provider decides in create.
                Optional<String> obstacle = choice.values().isEmpty() ? provider.whyUnavailable() : Optional.empty();
                if (obstacle.isPresent()) {
                    throw new InputException("unavailable: " + obstacle.get());
                }
                created = provider.create(choice.options());
            } catch (InputException e) {
                throw choice.error(choice.title() + ": " + e.getMessage());
            } catch (RuntimeException | LinkageError e) {
                throw new Blame(choice.title(), provider.getClass()).threw(e);
            }
            if (!type.isInstance(created)) {
                throw new Blame(choice.title(), provider.getClass()).returned(created + " from create");
            }
            return type.cast(created);
        }
    }
}
