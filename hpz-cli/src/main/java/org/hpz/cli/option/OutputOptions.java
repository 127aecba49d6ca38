package org.hpz.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hpz.core.InputException;
import org.hpz.reach.tooling.OutputPaths;
import picocli.CommandLine.Option;

/** The options that say where the answer goes. Call {@link #check} before any long work. */
public final class OutputOptions {
    @Option(names = "--json", description = "Print one JSON document in place of the table.")
    private boolean json;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write the answer to a file; its extension picks the format. May be repeated.")
    private List<Path> files = new ArrayList<>();

    public boolean json() {
        return json;
    }

    public List<Path> files() {
        return List.copyOf(files);
    }

    /**
     * Refuses a file of {@code --out} that cannot be written.
     *
     * @param inputs files that must not be overwritten
     */
    public void check(List<String> extensions, Path... inputs) {
        List<Path> taken = new ArrayList<>(List.of(inputs));
        for (Path file : files) {
            checkFile(file, extensions, taken);
            taken.add(file);
        }
    }

    /** Refuses one file of {@code --out} that cannot be written, or that is one of some others. */
    public static void checkFile(Path file, List<String> extensions, List<Path> taken) {
        try {
            OutputPaths.checkFile("--out", file, extensions, taken.toArray(Path[]::new));
        } catch (InputException refusal) {
            String extension = OutputPaths.extension(file);
            boolean picture = PlotOptions.EXTENSIONS.contains(extension) && !extensions.contains(extension);
            throw picture ? new InputException(refusal.reason() + "; --plot draws a picture") : refusal;
        }
    }
}
