package org.hpz.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.hpz.cli.terminal.Failures;
import org.hpz.cli.terminal.Interruption;
import org.hpz.cli.terminal.Terminal;
import org.hpz.reach.ResultFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    /** At step k, x is in [0, p^k], and y stays in [0, 1]. */
    private static final String GROWTH = """
            {"states": ["x", "y"], "initial": {"box": {"x": [0, 1], "y": [0, 1]}}, "parameters": {"p": 2},
             "next": {"x": "p*x"}, "steps": 2,
             "properties": [{"name": "small", "always": "x <= 3"}, {"name": "calm", "always": "y <= 2"}]}
            """;

    @TempDir
    Path folder;

    private Path model;

    @BeforeEach
    void writeModel() throws IOException {
        model = Files.writeString(folder.resolve("growth.json"), GROWTH);
    }

    @Test
    void optionsReachTheAnalysis() throws IOException {
        Path pipeline = Files.writeString(folder.resolve("p.yaml"), "{engine: direct, reduction: pca}");
        JsonNode result = run(
                        "reach", "--json --steps 3 --set p=3 --reduction none --pipeline " + pipeline.getFileName())
                .exits(0)
                .json();
        assertEquals(27, result.at("/steps/3/upper/0").asDouble(), 1e-9);
        assertEquals("direct", result.at("/pipeline/engine").asText());
        assertEquals("none", result.at("/pipeline/reduction").asText());
    }

    @Test
    void theExitCodeFollowsTheVerdicts() {
        assertTrue(run("verify", "").exits(1).out().contains("Counterexample to small"));
        assertTrue(run("verify", "--set p=0.5").exits(0).out().contains("2 safe, 0 unsafe, 0 unknown"));
        assertTrue(run("reach", "--set p=1e200").exits(3).out().contains("partial"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --tolerence 1           | did you mean --tolerance
            --tolerance 0,01        | decimal point
            --tolerance NaN         | --tolerance must be
            --timeout -1            | --timeout must be
            --threads 0             | --threads must be
            --steps 2.5             | whole number
            --steps 1 --steps 2     | only once
            --set p                 | NAME=VALUE
            --set p=1 --set p=2     | twice
            --set q=1               | 'q'
            --show z                | 'z'
            --solver simplex        | builtin
            another.yaml            | unexpected argument
            --out result.xlsx       | .json or .csv
            --out growth.json       | also uses
            --out growth.json/a.csv | not a folder
            --sets growth.json      | not a folder
            --plot a.gif            | svg
            """)
    void badOptionsAreRefusedAndWriteNothing(String options, String words) throws IOException {
        run("reach", options).refuses(words);
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(model), files.toList());
        }
        assertEquals(GROWTH, Files.readString(model));
    }

    @Test
    void nothingToVerifyIsNotAProof() {
        Run.hpz("verify", Run.ROOT.resolve("examples/pwna.yaml")).refuses("no properties");
        Run.hpz("safe-set", Run.ROOT.resolve("examples/pwna.yaml")).refuses("no properties");
    }

    @Test
    void helpVersionAndCompletion() {
        assertTrue(Run.hpz("--version").exits(0).out().startsWith("hpz "));
        assertEquals(Run.hpz("set", "bounds", "--help").exits(0), Run.hpz("help", "set", "bounds"));
        assertTrue(Run.hpz().exits(2).err().contains("safe-set"));
        assertTrue(Run.hpz("completion").exits(0).out().contains("--plugin-path"));
        Run.hpz("verfy").refuses("did you mean verify");
        Run.hpz("reach").refuses("MODEL");
        Run.hpz("reach", model, "--sets", "").refuses("--sets", "empty");
        Run.hpz("reach", folder.resolve("absent.yaml")).refuses("absent.yaml");
    }

    @Test
    void everyKindOfResultMeetsTheSchemaAndReadsBack() throws IOException {
        Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(Files.readString(Run.ROOT.resolve("docs/schemas/result.schema.json")));
        Path file = folder.resolve("r.json");
        checkResult(schema, "reach", "--set p=1e200");
        checkResult(schema, "reach", "--embed-sets");
        assertNotNull(ResultFiles.read(file).steps().get(2).set());
        checkResult(schema, "verify", "");
        assertNotNull(ResultFiles.read(file).properties().get(0).counterexample());
        checkResult(schema, "safe-set", "");
        assertEquals(0.75, ResultFiles.readSafeSet(file).safe().share(), 0.01);
        Files.writeString(model, GROWTH.replace("3\"}", "3\", \"steps\": [0, \"forever\"]}"));
        checkResult(schema, "verify", "--set p=0.5");
        assertNotNull(ResultFiles.read(file).properties().get(0).invariant());
    }

    private void checkResult(Schema schema, String command, String options) throws IOException {
        ObjectNode printed =
                (ObjectNode) run(command, options + " --json --out r.json").json();
        assertEquals(List.of(), schema.validate(printed));
        assertEquals(printed, Run.JSON.readTree(folder.resolve("r.json").toFile()));
        printed.remove(printed.has("steps") ? "steps" : "share");
        assertFalse(schema.validate(printed).isEmpty());
    }

    @Test
    void setsGoToTheirFolderAndOlderOnesArePointedOut() {
        assertFalse(run("reach", "--json --sets new.d")
                .exits(0)
                .json()
                .at("/steps/0")
                .has("set"));
        JsonNode bounds = Run.hpz("set", "bounds", folder.resolve("new.d/step-2.json"), "--json")
                .json();
        assertEquals(4, bounds.at("/upper/0").asDouble(), 1e-9);
        assertTrue(run("reach", "--steps 1 --sets new.d").exits(0).err().contains("1 step of an earlier run"));
    }

    @Test
    void aClosedPipeIsReportedAndTheFileIsStillWritten() {
        OutputStream closed = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException("Broken pipe");
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Path file = folder.resolve("kept.json");
        assertEquals(2, Main.run(closed, err, "reach", model.toString(), "--out", file.toString()));
        assertEquals(
                "hpz: cannot write to standard output: Broken pipe",
                err.toString(UTF_8).strip());
        assertEquals(3, ResultFiles.read(file).steps().size());
    }

    @Test
    void failuresOfWorkerThreadsGetTheirOwnExitCode() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(OutputStream.nullOutputStream(), err, false, new Interruption());
        assertEquals(3, Failures.report(new ExecutionException(new OutOfMemoryError()), terminal));
        assertTrue(err.toString(UTF_8).contains("-Xmx") && !err.toString(UTF_8).contains("\tat "));
        assertEquals(4, Failures.report(new IllegalStateException("a bug"), terminal));
        assertTrue(err.toString(UTF_8).contains("a bug"));
    }

    /** Words that look like file names are taken to be in the test's folder. */
    private Run run(String command, String options) {
        List<Object> words = new ArrayList<>(List.of(command, model));
        for (String word : options.split(" ", -1)) {
            if (!word.isEmpty()) {
                words.add(word.matches(".*[a-z]\\.[a-z].*") ? folder.resolve(word) : word);
            }
        }
        return Run.hpz(words.toArray());
    }
}
