package org.hpz.cli;

import static org.hpz.cli.Run.hpz;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.hpz.core.spi.EmptinessSolverProvider;
import org.hpz.core.spi.ReductionProvider;
import org.hpz.reach.spi.EngineProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plug-ins that were compiled apart, as the command finds, runs and checks them. */
class PluginPathTest {
    private static final Path MODEL = Run.ROOT.resolve("examples/pwna.yaml");

    /** These stand in for today's interfaces while the plug-ins are compiled. They have the methods of version 0.1.0. */
    private static final Map<String, String> FIRST_RELEASE = Map.of("Reduction", """
            package org.hpz.core.spi;
            public interface Reduction {
                org.hpz.core.Hpz reduce(org.hpz.core.Hpz set, int maxTerms);
            }
            """, "EmptinessSolver", """
            package org.hpz.core.spi;
            public interface EmptinessSolver extends AutoCloseable {
                Emptiness check(org.hpz.core.Hpz set, Budget budget);
                default Extremum bound(org.hpz.core.Hpz set, int i, boolean upper, double tolerance, Budget budget) {
                    throw new AssertionError();
                }
                default void close() {}
            }
            """);

    private static final String PROVIDER = """
            import org.hpz.core.*;
            import org.hpz.core.spi.*;
            import org.hpz.reach.spi.*;

            public class %1$s implements %2$sProvider {
                public String id() { return "%1$s".toLowerCase(java.util.Locale.ROOT); }
                public String description() { return "The plug-in %1$s."; }
                public %2$s create(Options options) { return %3$s; }
            }
            """;

    @TempDir
    static Path folder;

    private static Path classes() {
        return folder.resolve("classes");
    }

    @BeforeAll
    static void compile() throws IOException {
        Files.createDirectories(classes().resolve("META-INF/services"));
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none", "-cp", Checkout.CLASS_PATH, "-d", classes().toString()));
        for (Map.Entry<String, String> type : FIRST_RELEASE.entrySet()) {
            arguments.add(Files.writeString(folder.resolve(type.getKey() + ".java"), type.getValue())
                    .toString());
        }
        arguments.add(provider("Hull", EngineProvider.class, """
                task -> {
                    Hpz set = task.model().initialSet();
                    for (int k = 0; task.report(k, set) && k < task.model().steps(); k++) {
                        set = task.post().withMaxParts(1).apply(k, set);
                    }
                }"""));
        arguments.add(provider("Keep", ReductionProvider.class, "(set, terms) -> set"));
        arguments.add(
                provider("Origin", ReductionProvider.class, "(set, terms) -> Hpz.point(new double[set.dimension()])"));
        arguments.add(
                provider("Shrug", EmptinessSolverProvider.class, "(set, budget) -> new Emptiness.Unknown(\"?\")"));
        arguments.add(provider(
                "Deny", EmptinessSolverProvider.class, "(set, budget) -> new Emptiness.Empty(Emptiness.Rigor.PROVED)"));
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)));
        for (String type : FIRST_RELEASE.keySet()) {
            Files.delete(classes().resolve("org/hpz/core/spi/" + type + ".class"));
        }
    }

    private static String provider(String name, Class<?> service, String plugin) throws IOException {
        Path services = classes().resolve("META-INF/services/" + service.getName());
        Files.writeString(services, name + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        String source = PROVIDER.formatted(name, service.getSimpleName().replace("Provider", ""), plugin);
        return Files.writeString(folder.resolve(name + ".java"), source).toString();
    }

    private static Run withPlugins(Object... words) {
        return hpz(Stream.concat(Stream.of(words), Stream.of("--plugin-path", classes()))
                .toArray());
    }

    @Test
    void anEngineIsListedAndRuns() {
        String listed = withPlugins("plugins").exits(0).out();
        assertTrue(listed.substring(0, listed.indexOf("--solver")).contains("The plug-in Hull."), listed);
        JsonNode result = withPlugins("reach", MODEL, "--engine", "hull", "--check-plugins", "--json")
                .exits(0)
                .json();
        assertEquals("hull", result.findValue("engine").asText());
        assertEquals(1, result.get("steps").get(5).get("leaves").asInt());
    }

    @Test
    void pluginsOfTheFirstReleasePrepareAndMergeByDefault() {
        Run run = withPlugins(
                "reach",
                MODEL,
                "--engine",
                "hull",
                "--solver",
                "shrug",
                "--reduction",
                "keep",
                "--check-plugins",
                "--json");
        assertEquals(1, run.exits(0).json().get("steps").get(5).get("leaves").asInt());
    }

    @Test
    void anUnsoundPluginEndsTheRunWithOneMessageAndNoResult() {
        Run run = withPlugins("reach", MODEL, "--reduction", "origin", "--json").exits(4);
        assertEquals("", run.out());
        assertTrue(run.err().contains("reduction 'origin'") && run.err().contains("--check-plugins"), run::err);
        assertFalse(run.err().contains("\tat "), run::err);
    }

    @Test
    void theFlagOrThePipelineFileHasItNamed() throws IOException {
        Path file = Files.writeString(folder.resolve("checked.yaml"), "reduction: origin\ncheck-plugins: true\n");
        String named = "the reduction 'origin' (Origin) is unsound";
        says(
                withPlugins("reach", MODEL, "--reduction", "origin", "--check-plugins")
                        .exits(4),
                named);
        says(withPlugins("reach", MODEL, "--pipeline", file).exits(4), named);
        says(withPlugins("bench", MODEL, "--reduction", "origin", "--check-plugins"), named);
        Path set = Files.writeString(folder.resolve("box.yaml"), "box: [[0, 1], [0, 1]]\n");
        says(
                withPlugins("set", "empty", set, "--solver", "deny", "--check-plugins")
                        .exits(4),
                "'deny' (Deny) is unsound");
    }

    @Test
    void theFlagIsRefusedWhereItDoesNotApply() throws IOException {
        hpz("simulate", MODEL, "--check-plugins").refuses("does not apply");
        Path file = Files.writeString(folder.resolve("vague.yaml"), "check-plugins: often\n");
        hpz("reach", MODEL, "--pipeline", file).refuses("vague.yaml:1");
    }

    private static void says(Run run, String words) {
        assertTrue((run.out() + run.err()).contains(words), run::toString);
    }
}
