package org.hpz.reach.internal.plugin;

import java.util.Optional;
import org.hpz.core.InputException;
import org.hpz.core.spi.Provider;

/** Has each role's chosen provider create its plug-in. */
record ProviderBindings(PipelineData pipeline, Catalog catalog) implements Bindings {
    @Override
    public <T> T create(Role role, Class<T> type) {
        Choice choice = pipeline.choice(role);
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
