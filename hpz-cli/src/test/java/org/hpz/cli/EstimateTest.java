package org.hpz.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hpz.reach.ResultFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EstimateTest {
    private static final String MODEL = """
            states: [x]
            initial: {box: {x: [0, 10]}}
            parameters: {p: [0, 1]}
            inputs: {u: [-1, 1]}
            next: {x: x + p*u}
            measurements: {y: {of: x, noise: [-0.25, 0.25]}}
            """;

    @TempDir
    Path folder;

    private Path model() throws IOException {
        return Files.writeString(folder.resolve("model.yaml"), MODEL);
    }

    private Run estimate(String data, Charset charset) throws IOException {
        return Run.hpz(
                "estimate", model(), "--json", "--data", Files.writeString(folder.resolve("data.csv"), data, charset));
    }

    @Test
    void readsWhatSpreadsheetsSave() throws IOException {
        JsonNode plain = estimate("y,u\n5,1\n,1\n6.5,\n", StandardCharsets.UTF_8)
                .exits(0)
                .json()
                .get("steps");
        assertEquals(3, plain.size());
        assertEquals(0.5, plain.get(2).get("parameters").get("p").get(0).asDouble(), 1e-9);
        for (String data : List.of(
                "y\tu\r\n5\t1\r\n\t1\r\n6,5\t\r\n\r\n",
                "sep=;\n\"y\";u;note\n5;1;\"two\nlines; here\"\n;1;\n\"6,5\";;",
                "y,u\r5,1\r,1\r65E-1,\r")) {
            for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16)) {
                assertEquals(plain, estimate(data, charset).exits(0).json().get("steps"), data);
            }
        }
    }

    @Test
    void anEmptyRowAmongSeveralColumnsIsAStepWithAWarning() throws IOException {
        for (String empty : List.of("", ",")) {
            JsonNode run = estimate("y,u\n5,1\n" + empty + "\n6,0\n", StandardCharsets.UTF_8)
                    .json();
            assertEquals(3, run.get("steps").size());
            assertTrue(run.at("/warnings/0").asText().startsWith("line 3 "), run::toString);
        }
        assertEquals(
                0,
                estimate("y\n5\n\n6\n", StandardCharsets.UTF_8)
                        .json()
                        .get("warnings")
                        .size());
    }

    @Test
    void namesTheCauseOfBadData() throws IOException {
        Map<String, String> causes = Map.of(
                "", "must name some of the measurements",
                "y\n", "no row",
                "y,y\n1,1\n", "twice",
                "y,u\n5\n", "1 cell",
                "y,u\n5,2\n", "do not allow u = 2",
                "y,u\n\"1,234\",0\n", "not a number",
                "y\n\"5\n", "quote");
        for (Map.Entry<String, String> cause : causes.entrySet()) {
            Run run = estimate(cause.getKey(), StandardCharsets.UTF_8).exits(2);
            assertTrue(run.err().contains(cause.getValue()), run::toString);
        }
    }

    @Test
    void aStreamGivesOneDocumentEvenIfARowIsBad() throws IOException {
        InputStream before = System.in;
        try {
            System.setIn(new ByteArrayInputStream("y\n5\n\n5\nbroken\n".getBytes(StandardCharsets.UTF_8)));
            JsonNode result = Run.hpz("estimate", model(), "--json", "--data", "-")
                    .exits(2)
                    .json();
            assertEquals("partial", result.get("status").asText());
            assertEquals(3, result.get("steps").size());
        } finally {
            System.setIn(before);
        }
    }

    @Test
    void anInconsistentResultIsWrittenAndDrawn() throws IOException {
        Path data = Files.writeString(folder.resolve("data.csv"), "y\n5\n5\n9\n");
        Path result = folder.resolve("result.json");
        Path picture = folder.resolve("bounds.svg");
        Run.hpz("estimate", model(), "--data", data, "--out", result, "--plot", picture)
                .exits(1);
        assertEquals(2, Run.JSON.readTree(result.toFile()).get("inconsistentAt").asInt());
        assertTrue(Files.readString(picture).contains("<svg"));
        assertEquals(2, ResultFiles.read(result).steps().size());
    }
}
