package org.hpz.cli.option;

import java.nio.file.Path;
import org.hpz.reach.tooling.OutputPaths;

/** The name of an output, in which {@value #MODEL} stands for the name of the model's file without its extension. */
public final class NamePattern {
    public static final String MODEL = "{model}";

    private NamePattern() {}

    public static boolean isPerModel(Path pattern) {
        return pattern.toString().contains(MODEL);
    }

    public static Path of(Path pattern, Path model) {
        return Path.of(pattern.toString().replace(MODEL, OutputPaths.stem(model)));
    }
}
