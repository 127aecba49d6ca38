package org.hpz.cli.model;

import static org.hpz.cli.Run.hpz;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.hpz.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a verdict shows: its counterexample, its picture, and what it was about. */
class EvidenceTest {
    private static final String LOOP = """
            states: [angle, speed]
            initial: {box: {angle: [0.99, 1], speed: 0}}
            parameters: {limit: 2}
            networks: {controller: net.onnx}
            define: {torque: 'controller(angle, speed)'}
            flow: {angle: speed, speed: 10*sin(angle) + torque}
            integrator: {method: rk4, step: 0.05, hold: [torque]}
            steps: 8
            properties:
              - {name: upright, always: abs(angle) <= limit, steps: [5, 8], expect: safe}
            """;

    @TempDir
    Path folder;

    private Path model(String text) throws IOException {
        Files.write(folder.resolve("net.onnx"), Files.readAllBytes(Run.ROOT.resolve("examples/network/balance.onnx")));
        return Files.writeString(folder.resolve("model.yaml"), text);
    }

    private static void has(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> part + " is not in " + text);
        }
    }

    @Test
    void aResultSaysWhatItIsAboutAndItsReplayIsWhole() throws IOException, NoSuchAlgorithmException {
        Path stored = folder.resolve("result.json");
        JsonNode result = hpz(
                        "verify", model(LOOP), "--set", "limit=0.1", "--tolerance", 0.5, "--json", "--out", stored)
                .exits(1)
                .json();
        assertEquals(
                "always: abs(angle) <= limit, steps: [5, 8]",
                result.at("/properties/0/text").asText());
        assertEquals("safe", result.at("/properties/0/expected").asText());
        assertEquals("0.1", result.at("/overrides/set/limit").asText());
        assertEquals(0.5, result.at("/options/tolerance").asDouble());
        assertEquals(2, result.get("files").size());
        for (JsonNode file : result.get("files")) {
            byte[] hash = MessageDigest.getInstance("SHA-256")
                    .digest(Files.readAllBytes(Path.of(file.get("name").asText())));
            assertEquals(HexFormat.of().formatHex(hash), file.get("sha256").asText());
        }

        JsonNode replay = hpz("simulate", model(LOOP), "--replay", stored, "--json")
                .exits(0)
                .json();
        assertEquals(6, replay.at("/runs/0/states").size());
        assertEquals(
                replay.at("/runs/0/states/5/0").asDouble(),
                replay.at("/runs/0/broken/0/left").asDouble());
        assertEquals(
                "abs(angle) <= 0.1", replay.at("/runs/0/broken/0/comparison").asText());
        assertFalse(replay.get("warnings").toString().contains("another"));
        Path picture = folder.resolve("stored.svg");
        hpz("plot", stored, "--out", picture).exits(0);
        has(Files.readString(picture), ">counterexample<", "abs(angle) &lt;= 0.1 fails");
        has(
                hpz("simulate", model(LOOP + "# edited\n"), "--replay", stored)
                        .exits(0)
                        .out(),
                "made with another",
                "model.yaml");
        has(
                hpz("simulate", model(LOOP), "--replay", stored, "--set", "limit=2")
                        .exits(2)
                        .out(),
                "the result has limit=0.1");

        Path report = folder.resolve("report.html");
        hpz("plot", stored, "--out", report).exits(0);
        has(
                Files.readString(report),
                result.at("/files/1/sha256").asText(),
                "abs(angle) &lt;= limit",
                "--set limit",
                ">time<");
    }

    @Test
    void theComparisonThatBrokeIsNamedForEveryKindOfProperty() throws IOException {
        String table = hpz("verify", model("""
                states: [x, y]
                initial: {point: [0, 1]}
                define: {gap: y - x}
                next: {x: x + 0.25}
                steps: 4
                properties:
                  - {name: a, always: y <= 2 and gap > 0.3 and x >= 0}
                  - {name: b, never: x > 0.4 and y == 1}
                  - {name: c, eventually: x > 5 and y > 0}
                  - {name: d, eventually: x > 0.9, avoid: 0.4 < x < 0.6}
                  - {name: e, always: delay(x, 2) < 0.4}
                """)).exits(1).out();
        has(
                table,
                "gap > 0.3 fails, with gap = ",
                "x > 0.4 holds, with x = ",
                "; y == 1 holds, with y = 1",
                "it has not arrived: x > 5 fails, with x = 1\n",
                "it meets 'avoid' first: 0.4 < x holds, with x = 0.5",
                "delay(x, 2) < 0.4 fails, with delay(x, 2) = 0.5");
    }

    @Test
    void aPictureStatesTheVerdictAndKeepsToUsableAxes() throws IOException {
        Path picture = folder.resolve("picture.svg");
        String growing = """
                states: [a, b, x]
                initial: {box: {a: 0, b: [0, 0.1], x: [1, 1.1]}}
                next: {x: 2*x}
                steps: 400
                properties: [{name: small, always: %s}]
                """;
        hpz("verify", model(growing.formatted("x <= 9")), "--plot", picture).exits(1);
        has(
                Files.readString(picture),
                "small is unsafe: broken at step 4",
                ">x<",
                "forbidden by small",
                "counterexample");
        assertFalse(Files.readString(picture).matches("(?s).*>[0-9.]+e[0-9]+<.*"));
        hpz("verify", model(growing.formatted("x + a + b >= 0")), "--steps", 5, "--plot", picture)
                .exits(0);
        has(Files.readString(picture), "small is safe: proved", ">margin<", "proved out of reach: small");
        assertFalse(Files.readString(picture).contains("unsafe"));
    }

    @Test
    void anUnheldNetworkGetsANote() throws IOException {
        String note = "takes the network controller as continuous";
        assertFalse(hpz("simulate", model(LOOP)).exits(0).out().contains(note));
        has(
                hpz("simulate", model(LOOP.replace(", hold: [torque]", "")))
                        .exits(0)
                        .out(),
                note);
    }
}
