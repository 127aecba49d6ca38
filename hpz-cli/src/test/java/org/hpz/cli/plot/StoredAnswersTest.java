package org.hpz.cli.plot;

import static org.hpz.cli.Run.hpz;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hpz.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The JSON of control, probability, estimate and a backward run meets its schema, and is drawn as the run itself draws it. */
class StoredAnswersTest {
    @TempDir
    Path folder;

    private Path model;
    private Path stored;

    @BeforeEach
    void writeTheModel() throws IOException {
        stored = folder.resolve("stored.json");
        model = Files.writeString(folder.resolve("model.yaml"), """
                name: <b>&drift
                states: [x, y]
                initial: {box: {x: [-1, 1], y: [0, 1]}}
                controls: {u: [-1, 1]}
                inputs: {w: {uniform: [-0.2, 0.2]}}
                parameters: {decay: [0.5, 0.6]}
                next: {x: 2*x + u + w, y: decay*y}
                measurements: {seen: {of: x, noise: [-0.1, 0.1]}}
                target: {box: {x: [0, 0.5], y: [0, 0.25]}}
                domain: {box: {x: [-2, 2], y: [0, 1]}}
                steps: 2
                properties: [{name: <i>near, always: abs(x) <= 1}]
                """);
    }

    /** Returns the picture of a run, which must also be that of its stored answer. */
    private String redrawn(int exit, Object... words) throws IOException {
        Path first = folder.resolve("first.svg");
        Path second = folder.resolve("second.svg");
        List<Object> all = new ArrayList<>(List.of(words));
        all.addAll(List.of(model, "--tolerance=0.1", "--out", stored, "--plot", first));
        hpz(all.toArray()).exits(exit);
        hpz("plot", stored, "--out", second).exits(0);
        assertEquals(texts(first), texts(second));
        String picture = Files.readString(second);
        assertFalse(picture.contains("<b>") || picture.contains("<i>"));
        return picture;
    }

    private static String texts(Path picture) throws IOException {
        return Files.readString(picture).replaceAll("(<[^>]*>|\\s)+", " ");
    }

    private static boolean meets(String schema, JsonNode document) throws IOException {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(Files.readString(Run.ROOT.resolve("docs/schemas/" + schema + ".schema.json")))
                .validate(document)
                .isEmpty();
    }

    private static JsonNode read(Path file) throws IOException {
        return Run.JSON.readTree(file.toFile());
    }

    @Test
    void control() throws IOException {
        Path controller = folder.resolve("controller.json");
        String picture = redrawn(0, "control", "--controller", controller);
        assertTrue(picture.contains("won") && picture.contains("lost") && !picture.contains("safe"));
        assertTrue(meets("result", read(stored)));
        JsonNode law = read(controller);
        assertTrue(meets("controller", law));
        ((ObjectNode) law.at("/rules/0")).put("below", 1);
        assertFalse(meets("controller", law));
    }

    @Test
    void probability() throws IOException {
        assertTrue(redrawn(0, "probability", "--set=u=0", "--set=decay=0.5", "--steps=1")
                .contains("Monte Carlo"));
        assertTrue(meets("probability", read(stored)));
        assertFalse(meets("probability", ((ObjectNode) read(stored)).put("status", "partial")));
        hpz("probability", model, "--plot", folder.resolve("x.svg"), "--size=300x200")
                .refuses("--size");
        hpz("plot", stored, "--out", folder.resolve("page.html")).exits(0);
        hpz("plot", stored, "--out", folder.resolve("x.svg"), "--axes=x").refuses("--axes");
    }

    @Test
    void backward() throws IOException {
        assertFalse(redrawn(0, "reach", "--backward", "--embed-sets", "--set=decay=0.5", "--steps=1")
                .contains("trajector"));
        assertTrue(meets("result", read(stored)));
    }

    @Test
    void anEstimateHasNoInnerBounds() throws IOException {
        Path data = Files.writeString(folder.resolve("data.csv"), "seen\n0\n0.5\n");
        String picture = redrawn(0, "estimate", "--data", data);
        assertTrue(picture.contains("decay") && !picture.contains("inner") && !picture.contains("tolerance"));
        assertTrue(meets("result", read(stored)));
        hpz("plot", stored, "--out", folder.resolve("x.svg"), "--kind=gap").refuses("no gap");
        Files.writeString(data, "seen\n0\n0.5\n9\n");
        assertTrue(redrawn(1, "estimate", "--data", data).contains("No state agrees with the data at step 2"));
    }
}
