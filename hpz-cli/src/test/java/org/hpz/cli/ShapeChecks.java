package org.hpz.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.hpz.cli.terminal.ExitCode;

/** What a case may expect of a set's shape. */
final class ShapeChecks {
    private ShapeChecks() {}

    static void check(Path set, String key, JsonNode wanted, Path folder) throws IOException {
        switch (key) {
            case "binaries" -> assertTrue(ask("export", set).at("/hpz/Ab/0").size() <= wanted.asInt());
            case "volume" -> checkValue(ask(key, set), wanted.asDouble());
            case "support", "nearest" ->
                wanted.forEach(
                        pair -> checkOptimum(set, key, pair.get(0), pair.get(1).asDouble()));
            case "vertices" ->
                assertEquals(
                        wanted.valueStream().collect(Collectors.toSet()),
                        ask(key, set).at("/parts/0").valueStream().collect(Collectors.toSet()));
            case "vertex-count" ->
                assertEquals(wanted.asInt(), ask("vertices", set).at("/parts/0").size());
            case "no-vertices" -> Run.hpz("set", "vertices", set).exits(ExitCode.BAD_INPUT);
            case "not-found" -> assertNotEquals("true", briefly("contains", set, "--point=" + wanted));
            case "not-refuted" ->
                assertNotEquals(
                        "false",
                        briefly("subset", set, Files.writeString(folder.resolve("other.json"), wanted.toString())));
            case "inside", "not-inside" -> {
                Path other = Files.writeString(folder.resolve("other.json"), wanted.toString());
                JsonNode answer =
                        Run.hpz("set", "subset", set, other, "--json").exits(0).json();
                assertEquals(key.equals("inside"), answer.get("subset").asBoolean());
                if (key.equals("not-inside")) {
                    JsonNode witness = Run.JSON.createArrayNode().add(answer.get("witness"));
                    CasesTest.checkPoints(set, witness, true);
                    CasesTest.checkPoints(other, witness, false);
                }
            }
            default -> throw new AssertionError("unknown expectation " + key);
        }
    }

    private static void checkOptimum(Path set, String question, JsonNode vector, double truth) {
        boolean support = question.equals("support");
        JsonNode found = Run.hpz("set", question, set, "--json", (support ? "--direction=" : "--point=") + vector)
                .exits(0)
                .json();
        checkValue(found, truth);
        double sum = 0;
        for (int i = 0; i < vector.size(); i++) {
            double x = found.get("point").get(i).asDouble();
            sum += support
                    ? x * vector.get(i).asDouble()
                    : Math.pow(x - vector.get(i).asDouble(), 2);
        }
        assertEquals(truth, support ? sum : Math.sqrt(sum), 0.0101 * Math.abs(truth));
        assertNotEquals(
                "false",
                Run.hpz("set", "contains", set, "--json", "--point=" + found.get("point"))
                        .json()
                        .get("contains")
                        .asText());
    }

    private static void checkValue(JsonNode found, double truth) {
        double lower = found.get("lower").asDouble();
        double upper = found.get("upper").asDouble();
        assertTrue(lower - 1e-9 <= truth && truth <= upper + 1e-9, () -> "unsound: " + found);
        assertTrue(upper - lower <= 0.0101 * Math.abs(truth), () -> "too wide: " + found);
    }

    /** Returns an answer that may stay undecided. */
    private static String briefly(String question, Path set, Object argument) {
        return Run.hpz("set", question, set, argument, "--json", "--timeout", "1")
                .json()
                .get(question)
                .asText();
    }

    private static JsonNode ask(String question, Path set) {
        return Run.hpz("set", question, set, "--json").exits(0).json();
    }
}
