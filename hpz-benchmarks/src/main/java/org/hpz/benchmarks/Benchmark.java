package org.hpz.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.hpz.reach.tooling.OutputPaths;

/** A model file, which is named after the file. Its attained boxes and its targets, if any, lie beside it. */
public record Benchmark(Path file) {
    static final String ATTAINED = ".attained.json";

    public String name() {
        return OutputPaths.stem(file);
    }

    public Optional<Path> attainedFile() {
        return Optional.of(file.resolveSibling(name() + ATTAINED)).filter(Files::exists);
    }

    Optional<Targets> targets() {
        return Targets.read(file.resolveSibling(Targets.FILE), name());
    }

    Optional<Attained> attained() {
        return attainedFile().map(Attained::read);
    }
}
