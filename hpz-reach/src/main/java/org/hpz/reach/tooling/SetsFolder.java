package org.hpz.reach.tooling;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.hpz.core.Hpz;
import org.hpz.reach.Result;
import org.hpz.reach.SafeSet;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.format.result.ResultWriter;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.hpz.reach.internal.sets.StepSets;

/** Writes the sets of a result into a folder, one file for each. */
public final class SetsFolder {
    private SetsFolder() {}

    /** Writes each step's set, or its box if it has none, and tells of what the reader should know. */
    public static void write(Path folder, Result result, Consumer<String> notes) {
        Set<String> written = new HashSet<>();
        StepSets sets = new StepSets(result);
        for (StepResult step : result.steps()) {
            Hpz set = step.set();
            String name = "step-" + step.k() + ".json";
            Object tree = sets.toJson(
                    set != null ? set : Hpz.box(step.outer()),
                    step.outer(),
                    warning -> notes.accept(name + ": " + warning));
            Json.write(folder.resolve(name), tree);
            written.add(name);
        }
        int older = written.isEmpty() ? 0 : countOthers(folder, written);
        if (older > 0) {
            notes.accept(folder + " also holds " + Wording.count(older, "step", "steps") + " of an earlier run");
        }
    }

    public static void write(Path folder, SafeSet result) {
        ResultWriter.regionsToJson(result).forEach((name, tree) -> Json.write(folder.resolve(name + ".json"), tree));
    }

    private static int countOthers(Path folder, Set<String> written) {
        int others = 0;
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "step-*.json")) {
            for (Path file : files) {
                others += written.contains(String.valueOf(file.getFileName())) ? 0 : 1;
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot list " + folder + ": " + OutputFiles.reason(e), e);
        }
        return others;
    }
}
