package org.hpz.reach.internal.format;

import static org.hpz.reach.internal.format.Reading.assertNext;
import static org.hpz.reach.internal.format.Reading.assertRefused;
import static org.hpz.reach.internal.format.Reading.model;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.hpz.reach.Models;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.model.ModelData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people type and save them. */
class SavedFilesTest {
    private static final String CLEAN = """
            states: [é, on]  # a comment (with, an open parenthesis
            initial:
              box: {é: [0, 0.5], on: 2}
            next: {é: min(é, 1)·on, on: max(on,
              3)}
            steps: 1
            """;
    private static final String JSON = """
            {
            \t"states": ["\\u00e9", "on"], "initial": {"box": {"é":[0,0.5], "on":2}},
            \t"next": {"é": "min(é, 1)*on", "on": "max(on, 3)"}, "steps": 1, "properties": null
            }
            """;

    private static void assertClean(ModelData model) {
        assertEquals(List.of("é", "on"), model.states());
        assertEquals("Box[lower=[0, 2], upper=[0.5, 2]]", model.initial().form().toString());
        assertNext(new double[] {2, 3}, model, 0, 5, 2, 0);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "UTF-32BE, false",
        "windows-1252, false"
    })
    void anyEncoding(String charset, boolean marked, @TempDir Path folder) throws IOException {
        for (String text : List.of(CLEAN, JSON)) {
            String content = (marked ? Character.toString(0xFEFF) : "") + text.replace("\n", "\r\n");
            Path file = Files.write(folder.resolve("saved.yaml"), content.getBytes(Charset.forName(charset)));
            ModelData model = ModelData.of(Models.read(file));
            assertClean(model);
            assertEquals("saved", model.name());
        }
    }

    @Test
    void anyLayout() {
        assertClean(model(CLEAN.replace('\n', '\r')));
        assertClean(model(CLEAN.replace(' ', (char) 0xA0)));
        assertClean(model(CLEAN.replace(": ", ":\t").replace("\n", "\t\n")));
        assertClean(model("---\n" + CLEAN + "---\n"));
        assertClean(model(CLEAN.replace("min(é", "min(e" + (char) 0x301)));
        assertClean(model("// made by a script\n" + JSON.replace("null", "null,")));
        assertClean(model(JSON.replace("\"steps\"", "steps").replace('\t', ' ')));
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
    void anyLocale(String tag) {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try {
            assertClean(model(CLEAN.replace("·on", "·on + sin(0)") + "properties: [{eventually: on > 0}]"));
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void wordsThatYamlKnowsAreNames() {
        ModelData model = model("states: [y, n, no, null, true]\ninitial: {point: [0, 0, 0, 0, 0]}\n"
                + "next: {y: y + n + no + null + true}\nsteps: 1");
        assertNext(new double[] {15, 2, 3, 4, 5}, model, 0, 1, 2, 3, 4, 5, 0);
    }

    @Test
    void textWithParenthesesIsKept() {
        DocNode node = Documents.parse("{a: 'f(', b: 'g)', c: \"(1, 2)[3]\", d: [f(1, 2), 3]}", "text");
        assertEquals("f(", node.require("a").text());
        assertEquals("(1, 2)[3]", node.require("c").text());
        assertEquals(
                List.of("f(1, 2)", "3"),
                node.require("d").items().stream().map(DocNode::text).toList());
    }

    @Test
    void mergedKeysYieldToOwnOnes() {
        DocNode merged = Documents.parse("a: &base {p: 1, q: 2}\nb: {q: 3, <<: *base}", "text")
                .require("b");
        assertEquals("1", merged.require("p").text());
        assertEquals("3", merged.require("q").text());
    }

    @Test
    void whatCannotBeReadIsNamed(@TempDir Path folder) {
        assertRefused(() -> model(" \n# nothing\n"), "empty");
        assertRefused(() -> model(CLEAN.replace("  box", "\tbox")), "model:3:", "tab");
        assertRefused(() -> model(CLEAN + "---\nsteps: 2"), "model:8:", "second document");
        assertRefused(() -> model(CLEAN.replace("0.5]", "0.5")), "model:3:", "bracket");
        assertRefused(() -> model(CLEAN + "name: " + (char) 7), "model:7:", "U+0007");
        assertRefused(() -> model(JSON.replace("1, \"prop", "1 \"prop")), "model:3:", "JSON");
        assertRefused(() -> model(JSON.replace("null", "null, \"steps\": 2")), "model:3:", "twice");
        assertRefused(() -> model("```yaml\n" + CLEAN), "model:1:", "Markdown");
        assertRefused(() -> Models.read(folder), "folder");
        assertRefused(() -> Models.read(folder.resolve("none.yaml")), "none.yaml", "no such file");
    }
}
