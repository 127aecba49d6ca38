package org.hpz.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hpz.reach.Pipeline;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the engine and the plug-ins. Each flag overrides the pipeline file. */
public final class PipelineOptions {
    @Option(
            names = "--engine",
            paramLabel = "NAME",
            description = "adaptive (default), direct, or another that 'hpz plugins' lists.")
    private @Nullable String engine;

    @Option(names = "--solver", paramLabel = "NAME", description = "builtin (default), ojalgo, commons-math or scip.")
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

    @Option(names = "--plugin-path", paramLabel = "JAR", description = "Look for plug-ins here too. May be repeated.")
    private List<Path> pluginPath = new ArrayList<>();

    @Option(
            names = "--check-plugins",
            description = "Test the plug-ins' answers on sampled points, and name one that loses a point.")
    private boolean checkPlugins;

    public Pipeline pipeline() {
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
        for (Path jar : pluginPath) {
            builder.pluginPath(jar);
        }
        if (checkPlugins) {
            builder.checkPlugins(true);
        }
        return builder.build();
    }
}
