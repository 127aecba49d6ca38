package org.hpz.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the answer goes. Check the file with {@link OutputPaths} before any long work. */
public final class OutputOptions {
    @Option(names = "--json", description = "Print one JSON document in place of the table.")
    private boolean json;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write the answer to a file; its extension picks the format.")
    private @Nullable Path file;

    public boolean json() {
        return json;
    }

    public @Nullable Path file() {
        return file;
    }
}
