package org.hpz.reach.internal.plugin;

/** Where the plug-ins of a pipeline come from. */
interface Bindings {
    /** Starting Guice takes longer than a small model's run, so only a pipeline with modules does. */
    static Bindings of(PipelineData pipeline) {
        ProviderBindings chosen = new ProviderBindings(pipeline, Catalog.of(pipeline.pluginPath()));
        return pipeline.modules().isEmpty() ? chosen : new GuiceBindings(chosen);
    }

    /** Creates a plug-in. */
    <T> T create(Role role, Class<T> type);

    /** Returns whether a user's module has replaced the chosen provider. */
    default boolean isOverridden(Class<?> type) {
        return false;
    }

    default boolean isSingleton(Class<?> type) {
        return false;
    }
}
