package org.hpz.reach.internal.format.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
    @TempDir
    Path folder;

    @Test
    void anotherParserReadsTheJson() throws IOException {
        String name = "θ \"quoted\" \\ \n \uD83D\uDE00";
        JsonNode read = new ObjectMapper()
                .readTree(Json.toText(Json.object(
                        name,
                        name,
                        "rows",
                        new double[][] {{1, 2.5}, {}},
                        "upper",
                        Json.upper(new double[] {0.1, Double.MAX_VALUE}),
                        "none",
                        Double.NaN)));
        assertEquals(name, read.get(name).asText());
        assertEquals("[[1,2.5],[]]", read.get("rows").toString());
        assertEquals("[0.10000000000000002,null]", read.get("upper").toString());
        assertTrue(read.get("none").isNull());
    }

    @Test
    void csvKeepsTextAsTextAndNumbersAsNumbers() throws IOException {
        StringBuilder text = new StringBuilder();
        new Csv(text).row("=1+1", " @x", "a,\"b\"", -1.5, new Json.Decimal("-2"), null, 3);
        assertEquals("'=1+1,' @x,\"a,\"\"b\"\"\",-1.5,-2,,3\n", text.toString());
    }

    @Test
    void csvStartsNoFormulaAtWhateverItIsSplit() throws IOException {
        Random random = new Random(1);
        String alphabet = "a;;=+-@\"' \t\r\n\0\033\u00a0\u2028\u200b\u202e";
        for (int trial = 0; trial < 20_000; trial++) {
            StringBuilder name = new StringBuilder();
            random.ints(6, 0, alphabet.length()).forEach(i -> name.append(alphabet.charAt(i)));
            StringBuilder text = new StringBuilder();
            new Csv(text).row(name, name);
            for (String cell : text.toString().split("[,;\t\r\n]", -1)) {
                assertFalse(cell.replaceAll("[\" \u00a0]", "").matches("[-=+@].*"), text::toString);
                assertFalse(cell.matches("(?s).*[\\p{Cc}\\p{Cf}\\p{Zl}].*"), text::toString);
            }
        }
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = folder.resolve("result.json");
        OutputFiles.writeText(file, "old");
        UncheckedIOException failure = assertThrows(
                UncheckedIOException.class,
                () -> OutputFiles.writeText(file, out -> {
                    out.write("new".repeat(100_000));
                    throw new IOException("No space left on device");
                }));
        assertEquals("cannot write " + file + ": No space left on device", failure.getMessage());
        assertEquals("old", Files.readString(file));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file), files.toList());
        }
    }

    @Test
    void missingFoldersAreMadeAndLinksAreFollowed() throws IOException {
        Path file = folder.resolve("a/b/result.json");
        OutputFiles.writeText(file, "first");
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        OutputFiles.writeText(link, "second");
        assertEquals("second", Files.readString(file));
    }
}
