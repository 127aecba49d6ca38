package org.hpz.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import org.hpz.reach.Models;
import org.hpz.reach.Provenance;
import org.hpz.reach.Result;
import org.hpz.reach.SafeSet;
import org.hpz.reach.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;

/** The API as a user calls it. What a picture shows is read back from its file. */
class PlotTest {
    private static final Model HALVING = Models.parse("""
            name: halving
            states: [p, q]
            initial: {box: {p: [4, 8], q: [1, 2]}}
            next: {p: p/2, q: q + 1}
            steps: 2
            properties: [{name: large, always: p >= 1.5}]
            """);
    private static final List<Hpz> STEPS = List.of(box(4, 8, 1, 2), box(2, 4, 2, 3), box(1, 2, 3, 4));

    @TempDir
    Path folder;

    private static Hpz box(double left, double right, double bottom, double top) {
        return Hpz.box(Interval.of(left, right), Interval.of(bottom, top));
    }

    private Plot svg() {
        return Plot.to(folder.resolve("new/picture.svg"));
    }

    private List<String> texts() throws Exception {
        NodeList nodes = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("new/picture.svg").toFile())
                .getElementsByTagName("text");
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getTextContent())
                .toList();
    }

    private void assertShows(String... wanted) throws Exception {
        List<String> texts = texts();
        assertTrue(texts.containsAll(List.of(wanted)), texts::toString);
    }

    /** Returns how many pixels of a set's PNG are clearly blue. A note must say if drawing was cut short. */
    private long bluePixels(Plot plot, Hpz set, boolean cutShort) throws IOException {
        assertEquals(
                cutShort,
                !plot.withLimits(-1.5, 1.5, -1.5, 1.5)
                        .withSize(300, 300)
                        .draw(set)
                        .isEmpty());
        BufferedImage image = ImageIO.read(folder.resolve("set.png").toFile());
        return Arrays.stream(image.getRGB(0, 0, 600, 600, null, 0, 600))
                .filter(rgb -> (rgb & 255) > (rgb >> 16 & 255) + 40)
                .count();
    }

    @Test
    void aDiscCoversItsShareOfItsSquareAndAllOfItWhenCancelled() throws IOException {
        Plot plot = Plot.to(folder.resolve("set.png"));
        Hpz disc = Hpz.ellipsoid(new double[2], new double[][] {{1, 0}, {0, 1}});
        double square = bluePixels(plot, box(-1, 1, -1, 1), false);
        assertEquals(Math.PI / 4, bluePixels(plot, disc, false) / square, 0.01);
        Plot cancelled = plot.cancelledWhen(() -> true).cancelledWhen(() -> false);
        assertEquals(
                1, bluePixels(cancelled, disc, true) / (double) bluePixels(cancelled, box(-1, 1, -1, 1), true), 0.01);
    }

    @Test
    void outputsAreCoordinatesAndTheAssumptionIsARegion() throws Exception {
        Model model = Models.parse("""
                states: [p]
                initial: {box: {p: [1, 3]}}
                assume: p <= 2.5
                next: {p: "delay(p, 1)/2"}
                outputs: {square: p^2}
                steps: 2
                properties: [{name: small, always: square <= 6}]
                """);
        Result result = Analysis.of(model).withSets(true).reach();
        svg().withAxes("p", "square").draw(result, model);
        assertShows("p", "square", "step 2", "forbidden by small", "dropped by the assumption");
        svg().draw(result);
        assertShows("p", "square", "step");
    }

    @Test
    void aListOfSetsIsDrawnStepByStep() throws Exception {
        assertEquals(List.of(), svg().drawSteps(STEPS));
        assertShows("x1", "x2", "step 0", "step 2", "8");
        svg().drawSteps(STEPS, HALVING);
        assertShows("halving", "p", "q", "step 2", "forbidden by large");
        svg().overTime().withAxes("2").withLabels("height").drawSteps(STEPS);
        assertShows("step", "height", "bounds of the sets", "4");
        assertFalse(texts().contains("8"));
    }

    @Test
    void aWindowFitsTheSetsAndNotTheRangesOfTheirRows() throws Exception {
        Hpz cut = box(0, 1000, 0, 1).intersectHalfspace(new double[] {1, 0}, 2);
        svg().drawSteps(List.of(cut, Hpz.empty(2)));
        assertShows("2", "step 1");
        assertFalse(texts().contains("1000"));
    }

    @Test
    void aResultShowsMoreWithItsModel() throws Exception {
        Result result = Analysis.of(HALVING).withSets(true).verify();
        svg().draw(result);
        assertShows("halving", "start of a counterexample");
        svg().overTime().draw(result, HALVING);
        assertShows("outer bounds (proved)", "forbidden by large", "trajectories", "counterexample");
        svg().gapOverTime().withTitle("loss").draw(result);
        assertShows("loss", "gap (%)");
    }

    @Test
    void aSafeSetShowsItsShares() throws Exception {
        Provenance by = new Provenance("1", "e", "s", "n", "r", List.of());
        svg().draw(new SafeSet(
                "m",
                List.of("p", "q"),
                new SafeSet.Region(box(6, 8, 1, 2), 0.5),
                new SafeSet.Region(box(4, 5, 1, 2), 0.25),
                new SafeSet.Region(box(5, 6, 1, 2), 0.25),
                true,
                0,
                List.of(),
                by));
        assertShows("safe (50%)", "unsafe (25%)", "undecided (25%)");
    }

    @Test
    void trajectoriesAloneSetTheWindow() throws Exception {
        // Run 0 starts in the middle, so p is 6, 3 and 1.5.
        Plot given = svg().withTrajectories(List.of(Simulation.of(HALVING).run(0)));
        given.overTime().withAxes("p").drawTrajectories(HALVING);
        assertShows("trajectories", "6");
        assertFalse(texts().contains("8") || texts().contains("outer bounds (proved)"));
        svg().drawTrajectories(HALVING);
        assertShows("p", "q", "8");
    }

    @Test
    void aReportWithoutAResultClaimsNoProof() throws IOException {
        Path file = folder.resolve("steps.html");
        Plot.to(file).drawSteps(STEPS, HALVING);
        String html = Files.readString(file);
        assertTrue(html.contains("[2, 4]") && html.contains("q against p") && html.contains("p against step"));
        assertFalse(html.contains("proved") || html.contains("attained"));
        Plot.to(file).drawTrajectories(HALVING);
        assertTrue(Files.readString(file).contains("<h2>Trajectories</h2>"));
    }

    @Test
    void aSettingLeavesItsPlotAsItWas() {
        Plot plot = svg();
        assertEquals(List.of("q", "p"), plot.withAxes("q", "1").phasePlane(HALVING));
        assertEquals(List.of(), plot.overTime().phasePlane(HALVING));
        assertEquals(List.of("p", "q"), plot.phasePlane(HALVING));
    }

    @Test
    void whatDoesNotFitIsRefusedAndNothingIsWritten() {
        Model other = Models.parse("{states: [z], initial: {box: {z: 1}}, next: {z: z}, steps: 1}");
        Map<String, Executable> faults = Map.of(
                "no time plot", () -> svg().overTime().draw(STEPS.get(0)),
                "only a result", () -> svg().gapOverTime().drawSteps(STEPS),
                "no coordinates", () -> svg().drawSteps(List.of()),
                "one has 1", () -> svg().drawSteps(List.of(STEPS.get(0), Hpz.point(1))),
                "unknown coordinate 'r'", () -> svg().withAxes("p", "r").checkSafeSet(HALVING),
                "has the states [z]", () -> svg().draw(Analysis.of(other).reach(), HALVING),
                "has 1 states",
                        () -> svg().withTrajectories(
                                        List.of(Simulation.of(other).run(0)))
                                .drawSteps(STEPS),
                "clearly below", () -> svg().withLimits(0, Double.NaN, 0, 1).draw(STEPS.get(0)));
        faults.forEach((words, call) -> {
            String message = assertThrows(InputException.class, call).getMessage();
            assertTrue(message.contains(words), message);
        });
        assertFalse(Files.exists(folder.resolve("new")));
    }
}
