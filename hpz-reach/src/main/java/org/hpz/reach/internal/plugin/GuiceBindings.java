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
import org.hpz.core.InputException;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.Reduction;
import org.hpz.reach.spi.Engine;

/** The Guice injector of a pipeline: each role is bound to its chosen provider, unless a user's module overrides it. */
final class GuiceBindings implements Bindings {
    private final Injector injector;

    GuiceBindings(ProviderBindings providers) {
        Module module = new Chosen(providers);
        for (Module override : providers.pipeline().modules()) {
            module = Modules.override(module).with(override);
        }
        try {
            injector = injectorOf(module);
        } catch (CreationException e) {
            throw explain(e.getErrorMessages(), e);
        }
    }

    /** Two threads that initialise Guice's classes at once could each wait for the other. */
    private static synchronized Injector injectorOf(Module... modules) {
        return Guice.createInjector(modules);
    }

    @Override
    public <T> T create(Role role, Class<T> type) {
        try {
            return injector.getInstance(type);
        } catch (ProvisionException e) {
            throw isOverridden(type) || !(e.getCause() instanceof RuntimeException cause)
                    ? explain(e.getErrorMessages(), e)
                    : cause;
        }
    }

    @Override
    public boolean isOverridden(Class<?> type) {
        Binding<?> binding = injector.getBinding(type);
        return !(binding instanceof ProviderInstanceBinding<?> provided
                && provided.getUserSuppliedProvider() instanceof Factory);
    }

    @Override
    public boolean isSingleton(Class<?> type) {
        return Scopes.isSingleton(injector.getBinding(type));
    }

    private static InputException explain(Collection<Message> errors, RuntimeException cause) {
        InputException fault = new InputException("a Guice module of the pipeline failed: "
                + errors.iterator().next().getMessage());
        fault.initCause(cause);
        return fault;
    }

    /** Binds to provider instances only: Guice then generates no bytecode, which is slow and needs Unsafe. */
    private record Chosen(ProviderBindings providers) implements Module {
        @Override
        public void configure(Binder binder) {
            bind(binder, Engine.class, Role.ENGINE);
            bind(binder, EmptinessSolver.class, Role.SOLVER);
            bind(binder, Enclosure.class, Role.ENCLOSURE);
            bind(binder, Reduction.class, Role.REDUCTION);
        }

        private <T> void bind(Binder binder, Class<T> type, Role role) {
            Choice choice = providers.pipeline().choice(role);
            binder.withSource(choice.title()).bind(type).toProvider(new Factory<>(role, type, providers));
        }
    }

    private record Factory<T>(Role role, Class<T> type, ProviderBindings providers)
            implements com.google.inject.Provider<T> {
        @Override
        public T get() {
            return providers.create(role, type);
        }
    }
}
