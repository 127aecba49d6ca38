package org.hpz.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.hpz.core.InputException;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.hpz.reach.tooling.Wording;
import org.jspecify.annotations.Nullable;

/** The models of a benchmark. Built-in and generated ones are files in a temporary folder until the suite is closed. */
public final class Suite implements AutoCloseable {
    private static final Set<String> MODEL_EXTENSIONS = Set.of("yaml", "yml", "json", "sil");

    private final Map<String, Benchmark> benchmarks = new LinkedHashMap<>();
    private @Nullable Path temporary;

    /** The suites that come with the program. */
    public enum BuiltIn {
        FIRST("suite"),
        /** Modes, nonlinear dynamics and inputs together, in 4 to 12 states. */
        FRONTIER("frontier"),
        /** Differential equations, with and without modes and jumps. */
        FLOWS("flows");

        private final String folder;

        BuiltIn(String folder) {
            this.folder = folder;
        }

        /** The resources of a jar cannot be listed, so one of them names the others. */
        List<String> files() {
            return text(folder + ".txt").lines().toList();
        }
    }

    /** Writes built-in models with their attained boxes and targets into a folder. It replaces no file that differs. */
    public static void export(BuiltIn suite, Path folder) {
        for (String name : suite.files()) {
            Folders.writeNew(folder.resolve(name), resource(suite.folder + "/" + name));
        }
    }

    /** Writes the model of a platoon into a folder, and returns the file. It replaces no file that differs. */
    public static Path exportPlatoon(Path folder, int vehicles) {
        Path file = folder.resolve("platoon-" + vehicles + ".yaml");
        Folders.writeNew(file, Platoon.model(vehicles).getBytes(UTF_8));
        return file;
    }

    public void addBuiltIn(BuiltIn suite) {
        export(suite, temporary());
        for (String name : suite.files()) {
            if (name.endsWith(".yaml") && !name.equals(Targets.FILE)) {
                add(temporary().resolve(name));
            }
        }
    }

    public void addPlatoon(int vehicles) {
        add(exportPlatoon(temporary(), vehicles));
    }

    /** Adds a model file, or the models of a folder; {@code skipped} hears of its documents that are not models. */
    public void add(Path place, Consumer<Path> skipped) {
        if (!Files.exists(place)) {
            throw new InputException(place.toString(), 0, "there is no such file or folder");
        }
        if (!Files.isDirectory(place)) {
            add(place);
            return;
        }
        int before = benchmarks.size();
        for (Path file : Folders.list(place)) {
            String name = String.valueOf(file.getFileName());
            if (MODEL_EXTENSIONS.contains(OutputFiles.extension(file))
                    && !name.endsWith(Benchmark.ATTAINED)
                    && !name.startsWith(".")) {
                if (OutputFiles.extension(file).equals("sil") || mayBeModel(file)) {
                    add(file);
                } else {
                    skipped.accept(file);
                }
            }
        }
        if (benchmarks.size() == before) {
            throw new InputException(place.toString(), 0, "this folder has no model file (.yaml, .yml, .json or .sil)");
        }
    }

    /** Keeps only the models with these names. */
    public void retain(Collection<String> names) {
        for (String name : names) {
            if (!benchmarks.containsKey(name)) {
                throw new InputException(Wording.unknown("model", name, benchmarks.keySet()));
            }
        }
        benchmarks.keySet().retainAll(names);
    }

    public List<Benchmark> benchmarks() {
        return List.copyOf(benchmarks.values());
    }

    @Override
    public void close() {
        if (temporary != null) {
            Folders.delete(temporary);
            temporary = null;
        }
    }

    private void add(Path file) {
        Benchmark benchmark = new Benchmark(file);
        Benchmark earlier = benchmarks.putIfAbsent(benchmark.name(), benchmark);
        if (earlier != null && !earlier.equals(benchmark)) {
            throw new InputException(
                    "two models are named '" + benchmark.name() + "': " + earlier.file() + " and " + file);
        }
    }

    /** A set, a pipeline or a result may lie among the models. A damaged file counts, so that its run says why. */
    private static boolean mayBeModel(Path file) {
        try {
            DocNode root = Documents.read(file);
            return !root.has("format") && (root.has("states") || root.has("initial"));
        } catch (InputException damaged) {
            return true;
        }
    }

    private Path temporary() {
        if (temporary == null) {
            temporary = Folders.temporary();
        }
        return temporary;
    }

    /** Returns a file's name as a string of YAML. */
    static String quoted(Path file) {
        return "'" + file.toString().replace("'", "''") + "'";
    }

    static String text(String name) {
        return new String(resource(name), UTF_8);
    }

    static byte[] resource(String name) {
        try (InputStream in = Suite.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException("the program lacks its resource " + name);
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
