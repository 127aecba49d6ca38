package org.hpz.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hpz.core.InputException;
import org.hpz.reach.internal.format.text.OutputFiles;

/** The folders in which suites lie. */
public final class Folders {
    private Folders() {}

    static Path temporary() {
        try {
            return Files.createTempDirectory("hpz-suite");
        } catch (IOException e) {
            throw new UncheckedIOException("cannot make a temporary folder: " + OutputFiles.reason(e), e);
        }
    }

    /** Deletes a folder of files. What is left to the system's own clean-up must not cost the results. */
    static void delete(Path folder) {
        List<Path> files = new ArrayList<>(list(folder));
        files.add(folder);
        files.forEach(file -> file.toFile().delete());
    }

    /** Returns a folder's files, sorted. */
    static List<Path> list(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> !Files.isDirectory(file)).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + folder + ": " + OutputFiles.reason(e), e);
        }
    }

    /** Writes texts under their names. It replaces no file that differs. */
    public static void writeNew(Path folder, Map<String, String> texts) {
        texts.forEach((name, text) -> writeNew(folder.resolve(name), text.getBytes(UTF_8)));
    }

    static void writeNew(Path file, byte[] content) {
        try {
            if (Files.exists(file) && !Arrays.equals(Files.readAllBytes(file), content)) {
                throw new InputException(
                        file.toString(), 0, "this file exists with other content; choose a new folder");
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file + ": " + OutputFiles.reason(e), e);
        }
        OutputFiles.writeBytes(file, out -> out.write(content));
    }
}
