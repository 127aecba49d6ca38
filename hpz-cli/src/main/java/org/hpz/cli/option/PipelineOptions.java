package org.hpz.cli.option;

import java.nio.file.Path;
import org.hpz.reach.Pipeline;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose the engine and the plug-ins. Each flag overrides the pipeline file. */
public final class PipelineOptions {
    @Option(
            names = "--engine",
            paramLabel = "NAME",
            description = "adaptive (default), direct, or another that 'hpz plugins' lists.")
    private @Nullable String engine;

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description = "builtin (default), ojalgo, commons-math, scip or highs.")
    private @Nullable String solver;

    @Option(
            names = "--enclosure",
            paramLabel = "NAME",
            description = "taylor (default), interval or exact. Options follow a name: taylor:order=5.")
    private @Nullable String enclosure;

    @Option(
            names = "--reduction",
            paramLabel = "NAME",
            description = "girard (default), pca, none, or another that 'hpz plugins' lists.")
    private @Nullable String reduction;

    @Option(
            names = "--pipeline",
            paramLabel = "FILE",
            description = "Read these choices from a file; flags override it.")
    private @Nullable Path file;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    private @Nullable Pipeline built;

    /** Returns the same pipeline each time, so that its plug-ins are found only once. */
    public Pipeline pipeline() {
        if (built == null) {
            built = build();
        }
        return built;
    }

    private Pipeline build() {
        Pipeline.Builder builder = (file == null ? Pipeline.defaults() : Pipeline.read(file)).toBuilder();
        if (engine != null) {
            builder.engine(engine);
        }
        if (solver != null) {
            builder.solver(solver);
        }
        if (enclosure != null) {
            builder.enclosure(enclosure);
        }
        if (reduction != null) {
            builder.reduction(reduction);
        }
        return plugins.build(builder);
    }
}
