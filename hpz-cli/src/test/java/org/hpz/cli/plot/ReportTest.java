package org.hpz.cli.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hpz.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    /** It would end a script, and open an element, if it were taken for markup. */
    static final String NAME = "</script><i>=1+1</i> \"&amp;' <!--";

    /** x halves at each step, y counts the steps, and z stays. */
    static final String MODEL = """
            name: &name |-
              %s
            states: [x, y, z]
            initial: {box: {x: [4, 8], y: 0, z: [0, 1]}}
            modes:
              - {name: *name, when: y < 1.5, next: {x: x/2, y: y + 1}}
              - {name: late, when: otherwise, next: {x: x/2, y: y + 1}}
            steps: 3
            properties:
              - {name: *name, always: x >= 0.75}
              - {name: positive, never: x <= 0}
            """.formatted(NAME);

    @TempDir
    Path folder;

    private static List<String> list(JsonNode seen, String key) {
        List<String> texts = new ArrayList<>();
        seen.get(key).forEach(text -> texts.add(text.asText()));
        return texts;
    }

    private Path report(String command, String option) throws IOException {
        Path page = folder.resolve("report.html");
        Run.hpz(command, Files.writeString(folder.resolve("model.yaml"), MODEL), option, page)
                .exits(0);
        return page;
    }

    @Test
    void aReportNamesNoOtherFileAndHoldsNoMarkupOfTheUsers() throws IOException {
        String html = Files.readString(report("plot", "--out"));
        assertFalse(html.contains("<i>") || html.contains("<!--"));
        assertFalse(html.replace("http://www.w3.org/2000/svg", "").contains("://"));
        assertFalse(html.contains("src=") || html.contains("@import"));
    }

    @Test
    void theControlsOfAResultWork() throws Exception {
        JsonNode seen = Browser.visit(report("plot", "--out"), """
                seen.title = [document.title, $("h1").textContent];
                seen.verdicts = texts("#verdicts td:nth-child(-n+2)");
                seen.pipeline = texts("#pipeline td:nth-child(2)");
                seen.planes = all("#plane option").map((e) => e.textContent);
                seen.injected = all("i").length;
                const brightSteps = () => visible(".step")
                    .filter((e) => getComputedStyle(e).opacity === "1").map((e) => e.dataset.first).sort();
                const cursor = () => Number($("#state-views .cursor").getAttribute("x1"));
                seen.atFirst = brightSteps();
                seen.cursors = [cursor()];
                enter("#step", "value", 1, "input");
                seen.cursors.push(cursor());
                seen.afterSliding = brightSteps();
                seen.bounds = texts("#bounds tbody tr:first-child td");
                enter("#plane", "selectedIndex", 2, "change");
                enter("#state", "selectedIndex", 1, "change");
                seen.figures = visible("svg").map((e) => e.querySelector("title").textContent);
                $("#play").click();
                await new Promise((done) => setTimeout(done, 5000));
                seen.afterPlaying = [$("#step").value, $("#play").textContent];
                """);
        assertEquals(List.of(NAME, NAME), list(seen, "title"));
        assertEquals(List.of(NAME, "unsafe", "positive", "safe"), list(seen, "verdicts"));
        assertEquals(0, seen.get("injected").asInt());
        assertEquals(List.of("adaptive", "builtin"), list(seen, "pipeline").subList(0, 2));
        assertEquals(List.of("x, y", "y, z", "x, z"), list(seen, "planes"));
        assertEquals(List.of("0", "1", "2", "3"), list(seen, "atFirst"));
        assertEquals(List.of("1"), list(seen, "afterSliding"));
        assertTrue(seen.at("/cursors/1").asDouble() < seen.at("/cursors/0").asDouble() - 100);
        assertEquals(List.of("x", "[2, 4]", "[2, 4]"), list(seen, "bounds"));
        assertEquals(
                List.of("z against x", "y against step", "margin against step", "gap (%) against step"),
                list(seen, "figures"));
        assertEquals(List.of("3", "Play"), list(seen, "afterPlaying"));
    }

    @Test
    void aBenchmarkListsItsRuns() throws Exception {
        Path model =
                Files.writeString(folder.resolve("<i>=1+1.yaml"), MODEL.replace("name: &name", "description: &name"));
        Path page = folder.resolve("bench.html");
        Run.hpz("bench", model, "--warm-up", 0, "--repeats", 1, "--out", page).exits(0);
        JsonNode seen = Browser.visit(page, """
                seen.row = texts("#runs td");
                seen.labels = texts("svg text");
                seen.injected = all("i").length;
                """);
        assertEquals("<i>=1+1", list(seen, "row").get(0));
        assertEquals("tight", list(seen, "row").get(2));
        assertTrue(list(seen, "labels").containsAll(List.of("<i>=1+1", "median time (s)")));
        assertEquals(0, seen.get("injected").asInt());
    }
}
