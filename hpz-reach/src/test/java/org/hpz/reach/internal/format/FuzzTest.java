package org.hpz.reach.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.hpz.reach.internal.format.set.SetReaderTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A short seeded run of Jazzer. The environment variables HPZ_FUZZ_RUNS and HPZ_FUZZ_SEED make it longer, or another. */
class FuzzTest {
    private static final String READERS = "org.hpz.reach.internal.format.**:org.hpz.core.internal.text.**";
    private static final String RUNS = System.getenv().getOrDefault("HPZ_FUZZ_RUNS", "3000");
    private static final String SEED = System.getenv().getOrDefault("HPZ_FUZZ_SEED", "1");

    @Test
    void onlyInputErrorsComeOutOfTheReaders(@TempDir Path folder) throws IOException, InterruptedException {
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        seed(corpus, folder);
        Path log = folder.resolve("log");
        Process jazzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        classPath(),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + ReaderFuzzer.class.getName(),
                        "--instrumentation_includes=" + READERS,
                        "--custom_hook_includes=" + READERS,
                        "-seed=" + SEED,
                        "-runs=" + RUNS,
                        "-timeout=60",
                        // Linux hands this JVM's peak memory down to the child, and libFuzzer would count it.
                        // The small heap is what catches a reader that takes too much.
                        "-rss_limit_mb=0",
                        corpus.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            int exit = jazzer.waitFor();
            String output = Files.readString(log, ISO_8859_1);
            String end = output.substring(Math.max(0, output.length() - 12_000));
            assertEquals(0, exit, end);
            assertTrue(end.contains("Done " + RUNS + " runs"), end);
        } finally {
            jazzer.destroyForcibly();
        }
    }

    private static String classPath() {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> new File(entry).getAbsolutePath())
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static void seed(Path corpus, Path folder) throws IOException {
        List<String> texts = List.of(
                ReaderFuzzer.EXPRESSION + "-x^2 + if(0 <= y < 1e-3, clamp(θ, -1, 1), min(x, .5))/√pi·sigmoid(y²)",
                ReaderFuzzer.CONDITION + "not (x ≥ tan(2**-1) or y == exp(3)) and true",
                ReaderFuzzer.MODEL + "{\"states\": [\"x\"], \"initial\": {\"point\": [0]}, \"next\": {}, \"steps\": 1}",
                ReaderFuzzer.MODEL
                        + "states: [x]\ninitial: &s {box: [[0, 1]]}\ninputs: [u]\ninput-sets: [*s, {<<: *s}]\n"
                        + "networks: {net: two-outputs.onnx}\nflow: {x: net(x, u)[1]}\n"
                        + "integrator: {method: rk4, step: 1}\nsteps: 2",
                ReaderFuzzer.SET + "sum: [{file: set-v1.yaml}, {file: ours.mat}]",
                ReaderFuzzer.SET + SetReaderTest.ZONO_OPT);
        for (int i = 0; i < texts.size(); i++) {
            Files.writeString(corpus.resolve("text-" + i), texts.get(i), UTF_8);
        }
        Reading.stored("two-outputs.onnx", folder);
        seed(corpus, ReaderFuzzer.MODEL, Reading.stored("model-v1.yaml", folder));
        seed(corpus, ReaderFuzzer.SET, Reading.stored("set-v1.yaml", folder));
        for (String name : List.of("ours.mat", "cora.mat", "sparse-struct.mat", "object.mat")) {
            seed(corpus, ReaderFuzzer.MAT, Reading.stored(name, folder));
        }
    }

    private static void seed(Path corpus, String reader, Path file) throws IOException {
        Path input = Files.writeString(corpus.resolve(file.getFileName()), reader);
        Files.write(input, Files.readAllBytes(file), StandardOpenOption.APPEND);
    }
}
