package org.hpz.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.hpz.cli.terminal.ExitCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever a name holds, nothing that is written gives orders to a terminal, a spreadsheet or a browser. */
class UnusualNamesTest {
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}&&[^\\n]]");
    private static final String NAME = "a;=ZZ(1)\t=1\033[2J\0\u009b\u202e\u2066\u200b\u2028\udb40\udc41 θ";
    private static final String MODEL = """
            {"name": NAME, "states": ["x", "y"], "initial": {"box": {"x": [1, 2], "y": [0, 1]}}, "steps": 2,
             "modes": [{"name": NAME, "when": "x > 1.25", "next": {"x": "x/2"}},
                       {"name": "other", "when": "otherwise", "next": {"x": "x/2"}}],
             "properties": [{"name": NAME, "always": "x >= 0.3"}]}
            """;

    @TempDir
    Path folder;

    private Path model() throws IOException {
        String name = Run.JSON.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII).writeValueAsString(NAME);
        return Files.writeString(folder.resolve("model.json"), MODEL.replace("NAME", name));
    }

    @ParameterizedTest
    @CsvSource({"reach, csv", "verify, csv", "verify, json", "simulate, csv", "plot, svg", "plot, html"})
    void nothingUnprintableIsWritten(String command, String extension) throws IOException {
        Path file = folder.resolve("out." + extension);
        Run run = Run.hpz(command, model(), "--out", file);
        assertTrue(run.exit() <= ExitCode.UNSAFE, run::toString);
        String written = Files.readString(file);
        String all = run.out() + run.err() + written;
        assertTrue(all.contains("ZZ(1)") && all.contains("θ"));
        assertFalse(UNPRINTABLE.matcher(all).find(), all);
        assertFalse(extension.equals("csv") && written.contains(";="), written);
    }

    @Test
    void jsonKeepsTheName() throws IOException {
        assertEquals(
                NAME, Run.hpz("reach", model(), "--json").json().get("model").asText());
    }

    @Test
    void aMessageQuotesItPrintably() throws IOException {
        Run run = Run.hpz("reach", model(), "--steps", NAME);
        run.refuses("ZZ(1)");
        assertFalse(UNPRINTABLE.matcher(run.err()).find(), run::err);
    }
}
