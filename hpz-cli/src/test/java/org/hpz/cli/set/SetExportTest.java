package org.hpz.cli.set;

import static org.hpz.cli.Run.hpz;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.hpz.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetExportTest {
    private static final Path SETS = Run.ROOT.resolve("examples/sets");

    @Test
    void aSetSurvivesOtherToolsFormats(@TempDir Path folder) {
        Path json = folder.resolve("rooms.json");
        Path mat = folder.resolve("rooms.mat");
        Run export = hpz("set", "export", SETS.resolve("two-rooms.yaml"), "--format=zonoopt", "--out", json, "--json");
        assertEquals("HybZono", export.exits(0).json().get("class").asText());
        hpz("set", "export", json, "--out", mat).exits(0);
        JsonNode bounds = hpz("set", "bounds", mat, "--json").exits(0).json();
        assertEquals(9, bounds.get("upper").get(0).asDouble(), 0.09);
        assertEquals(-1, bounds.get("lower").get(1).asDouble(), 0.05);
        JsonNode wall = hpz("set", "contains", mat, "--point=5,3", "--json").json();
        assertEquals("false", wall.get("contains").asText());
    }

    @Test
    void whatCannotBeWrittenIsRefused(@TempDir Path folder) {
        Path curved = SETS.resolve("four-obstacles.yaml");
        hpz("set", "export", curved, "--format=zonoopt").refuses("polynomial");
        hpz("set", "export", curved, "--format=zonopt").refuses("did you mean 'zonoopt'");
        hpz("set", "export", curved, "--format=zonoopt", "--out", folder.resolve("a.mat"))
                .refuses("--out");
    }
}
