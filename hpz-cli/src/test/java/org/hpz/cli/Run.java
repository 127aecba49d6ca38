package org.hpz.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.hpz.cli.terminal.ExitCode;

/** One run of the program within the test's process. */
public record Run(int exit, String out, String err) {
    /** The project's root. */
    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    /** Reads decimals exactly, and refuses anything after the document. */
    public static final ObjectMapper JSON = new ObjectMapper()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    public static Run hpz(Object... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exit = Main.run(out, err, Arrays.stream(words).map(String::valueOf).toArray(String[]::new));
        return new Run(exit, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Asserts the exit code. */
    public Run exits(int code) {
        assertEquals(code, exit, this::toString);
        return this;
    }

    /** Asserts that the input was refused, with a plain message that holds these words. */
    public void refuses(String... words) {
        exits(ExitCode.BAD_INPUT);
        assertEquals("", out);
        assertFalse(err.contains("Exception") || err.contains("\tat "), err);
        for (String word : words) {
            assertTrue(err.contains(word), () -> "no '" + word + "' in: " + err);
        }
    }

    /** Returns standard output, which must be one JSON document. */
    public JsonNode json() {
        try {
            return JSON.readTree(out);
        } catch (JsonProcessingException e) {
            throw new AssertionError("not JSON: " + this, e);
        }
    }
}
