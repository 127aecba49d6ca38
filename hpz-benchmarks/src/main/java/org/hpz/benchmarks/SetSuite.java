package org.hpz.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.InputException;
import org.hpz.reach.tooling.OutputPaths;
import org.jspecify.annotations.Nullable;

/** The sets of a benchmark. Generated ones are files in a temporary folder until the suite is closed. */
public final class SetSuite implements AutoCloseable {
    private static final List<String> EXTENSIONS = List.of("yaml", "yml", "json", "mat");

    private final Map<String, Path> sets = new LinkedHashMap<>();
    private @Nullable Path temporary;

    /** Adds generated files, of which the first is the set. */
    public void add(Map<String, String> files) {
        Path folder = temporary != null ? temporary : Folders.temporary();
        temporary = folder;
        Folders.writeNew(folder, files);
        addSet(folder.resolve(files.keySet().iterator().next()));
    }

    /** Adds a set file, or those of a folder. Where some of a folder's have questions, the others are left out. */
    public void add(Path place) {
        if (!Files.exists(place)) {
            throw new InputException(place.toString(), 0, "there is no such file or folder");
        }
        List<Path> files = (Files.isDirectory(place) ? Folders.list(place) : List.of(place))
                .stream().filter(SetSuite::mayBeSet).toList();
        if (files.isEmpty()) {
            throw new InputException(place.toString(), 0, "there is no set file here (.yaml, .yml, .json or .mat)");
        }
        List<Path> asked = files.stream()
                .filter(file -> QuestionFile.beside(file).isPresent())
                .toList();
        (asked.isEmpty() ? files : asked).forEach(this::addSet);
    }

    private static boolean mayBeSet(Path file) {
        return EXTENSIONS.contains(OutputPaths.extension(file))
                && !OutputPaths.stem(file).endsWith(QuestionFile.SUFFIX)
                && !String.valueOf(file.getFileName()).startsWith(".");
    }

    private void addSet(Path file) {
        Path earlier = sets.putIfAbsent(OutputPaths.stem(file), file);
        if (earlier != null && !earlier.equals(file)) {
            throw new InputException(
                    "two sets are named '" + OutputPaths.stem(file) + "': " + earlier + " and " + file);
        }
    }

    /** Returns the files that are read, which no report may replace. */
    public List<Path> files() {
        List<Path> files = new ArrayList<>(sets.values());
        sets.values().forEach(set -> QuestionFile.beside(set).ifPresent(files::add));
        return files;
    }

    public List<SetProblem> problems() {
        return sets.values().stream()
                .flatMap(set -> QuestionFile.read(set).stream())
                .toList();
    }

    @Override
    public void close() {
        if (temporary != null) {
            Folders.delete(temporary);
            temporary = null;
        }
    }
}
