package org.hpz.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertTest {
    private static final Path SIL = Run.ROOT.resolve("examples/sapo/chemostat.sil");
    private static final Path FILES = Run.ROOT.resolve("hpz-cli/src/test/resources/cases/files");

    @TempDir
    Path folder;

    private static JsonNode steps(Path model) {
        return Run.hpz("reach", model, "--json", "--steps", 1, "--engine", "direct")
                .exits(0)
                .json()
                .get("steps");
    }

    @Test
    void whatIsPrintedReachesTheSameFromAnywhere() throws IOException {
        for (Path model : List.of(SIL, FILES.resolve("matlab-one-state.json"), FILES.resolve("nnet-scaled.yaml"))) {
            Path converted = Files.writeString(
                    folder.resolve("model.yaml"),
                    Run.hpz("convert", model).exits(0).out());
            assertEquals(steps(model), steps(converted));
            Files.writeString(
                    converted,
                    Run.hpz("convert", model, "--json").exits(0).json().toString());
            assertEquals(steps(model), steps(converted));
        }
    }

    @Test
    void otherFilesAreNamedFromTheTarget() throws IOException {
        Files.writeString(folder.resolve("start.yaml"), "box: {no: [1, 2]}");
        Path model = Files.writeString(
                folder.resolve("model.json"),
                "{\"states\": \"no\", \"initial\": {\"file\": \"start.yaml\"}, \"next\": {\"no\": \"min(no, 1.5)\"}}");
        Path out = folder.resolve("out/model.yaml");
        Run.hpz("convert", model, "--out", out).exits(0);
        assertEquals(
                "states: [\"no\"]\ninitial:\n  file: ../start.yaml\nnext:\n  \"no\": min(no, 1.5)\n",
                Files.readString(out));
        assertEquals(steps(model), steps(out));
    }

    @Test
    void refusesWhatIsNoModel() throws IOException {
        Run.hpz("convert", Files.writeString(folder.resolve("set.yaml"), "point: [0]"))
                .refuses("this is a set");
        Run.hpz("convert", SIL, "--out", folder.resolve("model.csv")).refuses(".yaml");
        Run.hpz("set", "bounds", SIL).refuses("a set is needed");
    }

    @Test
    void otherCommandsTakeASilFile() throws IOException {
        Path model = Files.writeString(folder.resolve("halving.sil"), """
                problem: invariant_validation;
                const gain = 1/2;
                var x in [0, 1];
                next(x) = gain*x + 1;
                invariant: x <= 3;
                """);
        Run.hpz("verify", model).exits(0);
        Run.hpz("verify", model, "--set", "gain=0.9").exits(1);
        Run.hpz("simulate", model, "--steps", 2).exits(0);
        Run.hpz("plot", model, "--steps", 2, "--out", folder.resolve("halving.svg"))
                .exits(0);
    }
}
