package org.hpz.reach.internal.wiring;

import java.nio.file.Path;
import org.hpz.core.InputException;
import org.hpz.reach.Pipeline;

/** Reads a pipeline file. */
public final class PipelineReader {
    private PipelineReader() {}

    @SuppressWarnings("DoNotCallSuggester")
    public static Pipeline read(Path file) {
        throw new InputException(file.toString(), 0, "pipeline files cannot be read yet");
    }
}
