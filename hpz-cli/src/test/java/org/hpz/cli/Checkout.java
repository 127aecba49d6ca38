package org.hpz.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A scratch copy of the project's root, whose {@code ./hpz} starts the classes under test. Commands run there as a
 * reader would type them, and leave the real checkout alone.
 */
final class Checkout {
    static final String CLASS_PATH = System.getProperty("java.class.path");

    private static final int PATIENCE_SECONDS = 300;

    final Path root;

    Checkout(Path root) throws IOException {
        assumeInstalled("bash");
        this.root = root;
        for (String folder : List.of("examples", "docs", "hpz-benchmarks/src/main/resources")) {
            copy(folder);
        }
        Path launcher = Files.writeString(
                root.resolve("hpz"), "#!/usr/bin/env bash\nexec " + java(Main.class.getName()) + " \"$@\"\n");
        assertTrue(launcher.toFile().setExecutable(true));
    }

    static void assumeInstalled(String program) {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .anyMatch(folder -> new File(folder, program).canExecute()),
                program + " is not on the PATH");
    }

    /** Returns the shell command that runs a class, which may also lie in the folder {@code classes}. */
    static String java(String mainClass) {
        return quoted(Path.of(System.getProperty("java.home"), "bin", "java").toString())
                + " -XX:+UseSerialGC -XX:TieredStopAtLevel=1 ${HPZ_JAVA_OPTS-} -cp "
                + quoted(CLASS_PATH + File.pathSeparator + "classes") + " " + mainClass;
    }

    Run shell(String command) throws IOException, InterruptedException {
        Path out = Files.createTempFile(root, "stdout", null);
        Path err = Files.createTempFile(root, "stderr", null);
        Process process = new ProcessBuilder("bash", "-o", "pipefail", "-c", command)
                .directory(root.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            process.getOutputStream().close();
            assertTrue(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS), () -> "no end to: " + command);
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    private static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }

    private void copy(String folder) throws IOException {
        try (Stream<Path> files = Files.walk(Run.ROOT.resolve(folder))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path twin = root.resolve(Run.ROOT.relativize(file));
                Files.createDirectories(twin.getParent());
                Files.copy(file, twin);
            }
        }
    }
}
