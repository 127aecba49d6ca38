package org.hpz.cli.plot;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.hpz.cli.Main;
import org.hpz.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.NodeList;

class PlotCommandTest {
    private static final String RING = """
            sum:
              - hpz: {c: [0, 0], Gc: [[1, 0], [0, 1]], Ac: [[1, 1]], b: [1], R: [[2, 0], [0, 2]]}
              - box: [[-0.2, 0.2], [-0.2, 0.2]]
            """;

    @TempDir
    Path folder;

    private Path model;
    private Path svg;

    @BeforeEach
    void writeModel() throws IOException {
        model = file("model.yaml", ReportTest.MODEL);
        svg = folder.resolve("picture.svg");
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** Returns the texts of the picture, which an XML parser must accept. */
    private List<String> texts() throws Exception {
        NodeList nodes = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(svg.toFile())
                .getElementsByTagName("text");
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getTextContent())
                .toList();
    }

    private void assertShows(String... wanted) throws Exception {
        List<String> texts = texts();
        assertTrue(texts.containsAll(List.of(wanted)), texts::toString);
    }

    @Test
    void aModelShowsItsStepsGuardsRegionsAndPathsWithNamesAsText() throws Exception {
        Run.hpz("plot", model, "--out", svg).exits(0);
        assertShows(ReportTest.NAME, "x", "y", "step 0", "step 3", "guard", "late", "sampled states", "counterexample");
        assertShows("forbidden by " + ReportTest.NAME, "proved out of reach: positive");
    }

    @Test
    void theKindAndTheAxesCanBeChosen() throws Exception {
        Run.hpz("reach", model, "--plot", svg, "--kind", "time", "--axes", "z,1", "--labels", "θ,a\u0001\uffff")
                .exits(0);
        assertShows("θ", "a \ufffd", "step", "trajectories", "outer bounds (proved)", "inner bounds (attained)");
        assertFalse(texts().contains("y"));
        Run.hpz("verify", model, "--plot", svg, "--kind", "gap", "--title", "").exits(1);
        assertShows("gap (%)");
        assertFalse(texts().contains(ReportTest.NAME));
    }

    @Test
    void aStoredResultSaysThatItHoldsBoxesUnlessItHoldsSets() throws Exception {
        Path stored = folder.resolve("result.json");
        Run.hpz("verify", model, "--out", stored).exits(1);
        Files.writeString(model, Files.readString(model) + "\n# No longer the model of the result.\n");
        String note = Run.hpz("plot", stored, "--out", svg, "--json")
                .exits(0)
                .json()
                .at("/notes/0")
                .asText();
        assertTrue(note.contains("one box for each step"), note);
        assertShows(note, "start of a counterexample");
        Run.hpz("reach", model, "--embed-sets", "--out", stored).exits(0);
        assertEquals(
                0,
                Run.hpz("plot", stored, "--out", svg, "--json")
                        .exits(0)
                        .json()
                        .get("notes")
                        .size());
    }

    @Test
    void leavesAreCountedAndAnEmptySetIsNamed() throws Exception {
        Path set = file("set.yaml", "hpz: {c: [0], Gc: [[1]], Gb: [[2, 5]], Ac: [[1]], Ab: [[1, 1]], b: [1]}");
        Run.hpz("plot", set, "--kind", "leaves", "--out", svg).exits(0);
        assertShows("leaf 3");
        assertFalse(texts().contains("leaf 4"));
        Run.hpz("set", "bounds", set, "--plot", svg, "--labels", "height").exits(0);
        assertShows("height");
        Run.hpz("plot", file("empty.yaml", "empty: 2"), "--out", svg).exits(0);
        assertShows("The set is empty.");
    }

    @Test
    void aSafeSetIsDrawnInTheCoordinatesThatVary() throws Exception {
        Path gain = file("gain.yaml", """
                states: [fixed, x]
                initial: {box: {fixed: 1, x: [0, 1]}}
                parameters: {p: [1, 2]}
                next: {x: p*x}
                steps: 1
                properties: [{name: small, always: x <= 1}]
                """);
        Path stored = folder.resolve("regions.json");
        Run.hpz("safe-set", gain, "--tolerance", 0.002, "--out", stored).exits(0);
        Run.hpz("plot", stored, "--out", svg).exits(0);
        assertShows("x", "p");
        // The safe share is the integral of 1/p, which is ln 2.
        assertTrue(texts().stream().anyMatch(text -> text.startsWith("safe (69")), texts()::toString);
        Run.hpz("plot", stored, "--out", svg, "--axes", "x").exits(0);
        assertShows("Each point shows the worst over p. The shares count all coordinates.");
    }

    @Test
    void aRunThatOverflowsIsDrawnAsFarAsItGot() throws Exception {
        Path growing =
                file("growing.yaml", "{states: [x, y], initial: {box: [[2, 3], [0, 1]]}, next: {x: x^2}, steps: 20}");
        Run.hpz("plot", growing, "--out", svg).exits(3);
        assertShows("The run ended early, after step 9.");
    }

    @Test
    void aPngShowsTheHoleOfARing() throws IOException {
        Path png = folder.resolve("ring.PNG");
        Run.hpz("plot", file("ring.yaml", RING), "--out", png, "--size", "300x250", "--title", "")
                .exits(0);
        BufferedImage image = ImageIO.read(png.toFile());
        assertEquals(List.of(600, 500), List.of(image.getWidth(), image.getHeight()));
        int crossings = 0;
        boolean inside = false;
        for (int x = 0; x < image.getWidth(); x++) {
            Color color = new Color(image.getRGB(x, 200));
            boolean blue = color.getBlue() > color.getRed() + 40;
            crossings += blue && !inside ? 1 : 0;
            inside = blue;
        }
        assertEquals(2, crossings);
    }

    @Test
    void aPngIsTheSameWithoutFontsAndInAnotherLocale() throws Exception {
        Path set = file("box.yaml", "box: [[-0.5, 1.5], [1000, 3000]]");
        Run.hpz("plot", set, "--out", folder.resolve("here.png")).exits(0);
        ProcessBuilder bare = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Duser.language=de",
                        "-Duser.home=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "plot",
                        set.toString(),
                        "--out",
                        folder.resolve("bare.png").toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile());
        bare.environment()
                .put("FONTCONFIG_FILE", file("fonts.conf", "<fontconfig/>").toString());
        bare.environment().remove("DISPLAY");
        Process process = bare.start();
        try {
            assertTrue(process.waitFor(180, TimeUnit.SECONDS));
        } finally {
            process.destroyForcibly();
        }
        assertEquals(0, process.exitValue(), Files.readString(folder.resolve("log")));
        assertArrayEquals(
                Files.readAllBytes(folder.resolve("here.png")), Files.readAllBytes(folder.resolve("bare.png")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'point: [0, 0]'|0",
                "'point: [3e200, -1]'|3e200",
                "'box: [[1e-30, 2e-30], [0, 0]]'|1.4e−30",
                "'box: [[1000000, 1000000.001], [-1, 1]]'|1000000.0004"
            })
    void axesHaveTicksAtAnyScale(String set, String tick) throws Exception {
        Run.hpz("plot", file("set.yaml", set), "--out", svg).exits(0);
        assertShows(tick);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--axes x,zz|'z'",
                "--axes x,x|twice",
                "--axes 1,4|from 1 to 3",
                "--axes x,y,z|at most 2",
                "--axes x --kind phase|two states",
                "--kind leaves|phase or time or gap",
                "--kind gap --axes x|takes no axes",
                "--kind time --equal|two coordinates",
                "--labels a|one label for each",
                "--limits 1,0,0,1|X0 clearly below X1",
                "--limits 0,1,0,NaN|four numbers",
                "--size 99999x400|from 200 to 3000",
                "--size 640|a width and a height",
                "--trajectories=-1|from 0 to 1000"
            })
    void refusesOptionsThatDoNotFit(String options, String words) {
        List<Object> arguments = new ArrayList<>(List.of("plot", model, "--out", svg));
        arguments.addAll(List.of(options.split(" ", -1)));
        Run.hpz(arguments.toArray()).refuses(words);
        assertFalse(Files.exists(svg));
    }

    @Test
    void refusesWhatItWouldHaveToIgnore() throws IOException {
        Run.hpz("plot", model, "--out", folder.resolve("picture.pdf")).refuses(".svg or .png or .html");
        Run.hpz("reach", model, "--axes", "x,y").refuses("need --plot");
        Run.hpz("plot", file("ring.yaml", RING), "--out", svg, "--steps", 3).refuses("--steps does not apply to a set");
        Run.hpz("plot", file("bad.yaml", "boxx: [[0, 1]]"), "--out", svg).refuses("bad.yaml:1", "box");
    }
}
