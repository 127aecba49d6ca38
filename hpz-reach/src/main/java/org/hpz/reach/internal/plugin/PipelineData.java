package org.hpz.reach.internal.plugin;

import com.google.inject.Module;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hpz.reach.Pipeline;
import org.jspecify.annotations.Nullable;

/** A pipeline's choices, and the bindings that its first run made of them. */
public final class PipelineData implements Pipeline {
    public static final PipelineData DEFAULTS = new PipelineData(Map.of(), List.of(), List.of(), false);

    private final Map<Role, Choice> choices = new EnumMap<>(Role.class);
    private final List<Path> pluginPath;
    private final List<Module> modules;
    private final boolean checksPlugins;
    private @Nullable Bindings bindings;

    /** A role without a choice gets its default. */
    public PipelineData(Map<Role, Choice> chosen, List<Path> pluginPath, List<Module> modules, boolean checksPlugins) {
        for (Role role : Role.values()) {
            choices.put(role, chosen.getOrDefault(role, Choice.parse(role, role.defaultName())));
        }
        this.pluginPath = List.copyOf(pluginPath);
        this.modules = List.copyOf(modules);
        this.checksPlugins = checksPlugins;
    }

    public static PipelineData of(Pipeline pipeline) {
        return (PipelineData) pipeline;
    }

    public Map<Role, Choice> choices() {
        return Collections.unmodifiableMap(choices);
    }

    public Choice choice(Role role) {
        return Objects.requireNonNull(choices.get(role));
    }

    public List<Module> modules() {
        return modules;
    }

    public boolean checksPlugins() {
        return checksPlugins;
    }

    @Override
    public String engine() {
        return choice(Role.ENGINE).toString();
    }

    @Override
    public String solver() {
        return choice(Role.SOLVER).toString();
    }

    @Override
    public String enclosure() {
        return choice(Role.ENCLOSURE).toString();
    }

    @Override
    public String reduction() {
        return choice(Role.REDUCTION).toString();
    }

    @Override
    public List<Path> pluginPath() {
        return pluginPath;
    }

    /** Finding providers costs more than a small model's run, so it is done once. */
    synchronized Bindings bindings() {
        if (bindings == null) {
            bindings = Bindings.of(this);
        }
        return bindings;
    }

    @Override
    public String toString() {
        return engine() + " " + solver() + " " + enclosure() + " " + reduction() + (checksPlugins ? " checked" : "");
    }
}
