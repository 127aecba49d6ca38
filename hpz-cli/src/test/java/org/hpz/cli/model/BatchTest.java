package org.hpz.cli.model;

import static org.hpz.cli.Run.hpz;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.hpz.cli.Run;
import org.hpz.reach.ResultFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

/** Several models and outputs in one call, and the verdicts that they expect. */
class BatchTest {
    private static final String HOLDS = "{name: holds, always: x <= 5}";
    private static final String FAILS = "{name: fails, always: x <= 3}";

    @TempDir
    Path folder;

    private Path model(String name, String properties) throws IOException {
        return Files.writeString(
                folder.resolve(name + ".yaml"),
                "states: [x]\ninitial: {box: {x: [0, 1]}}\nnext: {x: 2*x}\nsteps: 2\nproperties: [" + properties + "]");
    }

    @ParameterizedTest
    @CsvSource({"5, safe, 0", "5, unsafe, 1", "3, unsafe, 0", "3, safe, 1"})
    void theExitCodeSaysWhetherTheVerdictIsTheExpectedOne(int limit, String expected, int exit) throws IOException {
        Path file = model("m", HOLDS + ", {name: p, always: x <= " + limit + ", expect: " + expected + "}");
        String out = hpz("verify", file).exits(exit).out();
        assertTrue(out.contains(exit == 0 ? "all as expected" : "NOT as expected: p"), out);
    }

    @Test
    void anUnknownVerdictIsNeverTheExpectedOne() throws IOException {
        Path file = model("m", "{always: x*x - x*x + sin(x)^2 + cos(x)^2 <= 1, expect: unsafe}");
        hpz("verify", file, "--timeout", 0.2).exits(3);
        hpz("verify", model("n", "{always: x <= 5, expect: unknown}")).refuses("safe or unsafe");
    }

    @Test
    void onlyTheNamedPropertiesAreDecided() throws IOException {
        Path file = model("m", HOLDS + ", " + FAILS);
        JsonNode result =
                hpz("verify", file, "--property", "holds", "--json").exits(0).json();
        assertEquals(1, result.get("properties").size());
        hpz("verify", file, "--property", "holds", "--property", "fails").exits(1);
        hpz("verify", file, "--property", "hold").refuses("did you mean 'holds'");
    }

    @Test
    void aRefusedModelCostsNoOtherResult() throws IOException {
        Path own = folder.resolve("{model}.json");
        Path table = folder.resolve("all.csv");
        Run run = hpz(
                "verify",
                model("a", HOLDS),
                model("b", "{always: y}"),
                model("c", FAILS),
                "--json",
                "--out",
                own,
                "--out",
                table);
        JsonNode models = run.exits(2).json().get("models");
        assertEquals(
                List.of(0, 2, 1),
                models.valueStream().map(one -> one.get("exit").asInt()).toList());
        assertTrue(models.at("/1/error").asText().contains("b.yaml:5"));
        assertEquals("unsafe", models.at("/2/result/properties/0/verdict").asText());
        assertEquals("c", ResultFiles.read(folder.resolve("c.json")).model());
        assertFalse(Files.exists(folder.resolve("b.json")));
        assertEquals(4, Files.readAllLines(table).size());
    }

    @Test
    void eachModelGetsItsOwnFiles() throws IOException {
        Path a = model("a", HOLDS);
        Path b = model("b", FAILS);
        hpz(
                        "reach",
                        a,
                        b,
                        "--plot",
                        folder.resolve("{model}.svg"),
                        "--sets",
                        folder.resolve("{model}"),
                        "--witnesses",
                        folder.resolve("{model}.json"),
                        "--show",
                        "x")
                .exits(0);
        for (String name : List.of("a.svg", "b.svg", "a/step-2.json", "b/step-2.json")) {
            assertTrue(Files.exists(folder.resolve(name)), name);
        }
        assertEquals(Files.readString(folder.resolve("a.json")), Files.readString(folder.resolve("b.json")));
    }

    @Test
    void noOutputOverwritesAnother() throws IOException {
        Path a = model("a", HOLDS);
        Path json = folder.resolve("a.json");
        hpz("verify", a, model("b", HOLDS), "--plot", folder.resolve("p.svg")).refuses("{model}");
        hpz("verify", a, "--out", json, "--out", folder.resolve("{model}.json")).refuses("also uses");
        hpz("verify", a, Files.copy(a, folder.resolve("a.yml")), "--out", folder.resolve("{model}.json"))
                .refuses("both write");
        hpz("reach", a, "--out", folder.resolve("a.xml")).refuses(".json or .csv");
    }

    @Test
    void junitXmlKeepsNamesAsText() throws Exception {
        Path report = folder.resolve("junit.xml");
        Path odd = model("odd", HOLDS + ", {name: '<a b=\"&\">]]>', always: x <= 3}");
        hpz("verify", odd, model("bad", "{always: y}"), "--out", report).exits(2);
        Element root = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(report.toFile())
                .getDocumentElement();
        assertEquals(
                List.of("3", "1", "1"),
                List.of(root.getAttribute("tests"), root.getAttribute("failures"), root.getAttribute("errors")));
        Element failure = (Element) root.getElementsByTagName("failure").item(0);
        assertEquals("<a b=\"&\">]]>", ((Element) failure.getParentNode()).getAttribute("name"));
        assertTrue(failure.getTextContent().contains("start"), failure::getTextContent);
    }
}
