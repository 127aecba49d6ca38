package org.hpz.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hpz.reach.Pipeline;
import picocli.CommandLine.Option;

/** The options that say where plug-ins are found and whether they are checked, whichever are chosen. */
public final class PluginOptions {
    @Option(names = "--plugin-path", paramLabel = "JAR", description = "Look for plug-ins here too. May be repeated.")
    private List<Path> pluginPath = new ArrayList<>();

    @Option(
            names = "--check-plugins",
            description = "Test the plug-ins' answers on sampled points, and name one that loses a point.")
    private boolean checkPlugins;

    /** Builds the pipeline with these options added. */
    public Pipeline build(Pipeline.Builder builder) {
        pluginPath.forEach(builder::pluginPath);
        if (checkPlugins) {
            builder.checkPlugins(true);
        }
        return builder.build();
    }
}
