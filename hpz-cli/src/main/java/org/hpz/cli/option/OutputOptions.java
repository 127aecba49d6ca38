package org.hpz.cli.option;

import java.nio.file.Path;
import java.util.List;
import org.hpz.core.InputException;
import org.hpz.reach.tooling.OutputPaths;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the answer goes. Call {@link #check} before any long work. */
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

    /**
     * Refuses a file of {@code --out} that cannot be written.
     *
     * @param inputs files that must not be overwritten
     */
    public void check(List<String> extensions, Path... inputs) {
        if (file == null) {
            return;
        }
        try {
            OutputPaths.checkFile("--out", file, extensions, inputs);
        } catch (InputException refusal) {
            String extension = OutputPaths.extension(file);
            boolean picture = PlotOptions.EXTENSIONS.contains(extension) && !extensions.contains(extension);
            throw picture ? new InputException(refusal.reason() + "; --plot draws a picture") : refusal;
        }
    }
}
