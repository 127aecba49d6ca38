package org.hpz.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A model file, which is named after the file. Its attained boxes, if any, lie beside it. */
public record Benchmark(Path file) {
    static final String ATTAINED = ".attained.json";

    public String name() {
        return stem(file);
    }

    /** Returns a file's name without its folder and its extension. */
    public static String stem(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    public Optional<Path> attainedFile() {
        return Optional.of(file.resolveSibling(name() + ATTAINED)).filter(Files::exists);
    }

    Optional<Attained> attained() {
        return attainedFile().map(Attained::read);
    }
}
