package org.hpz.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hpz.core.Hpz;
import org.hpz.reach.SafeSet;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.format.result.ResultWriter;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.hpz.reach.internal.sets.SetWriter;

/** Writes the folder of {@code --sets}. */
final class SetsFolder {
    private SetsFolder() {}

    static void write(Path folder, List<StepResult> steps, Terminal terminal) {
        Set<String> written = new HashSet<>();
        for (StepResult step : steps) {
            Hpz set = step.set();
            String name = "step-" + step.k() + ".json";
            Object tree = SetWriter.toJson(
                    set != null ? set : Hpz.box(step.outer()), warning -> terminal.say(name + ": " + warning));
            OutputFiles.writeText(folder.resolve(name), out -> Json.write(out, tree));
            written.add(name);
        }
        int older = written.isEmpty() ? 0 : countOthers(folder, written);
        if (older > 0) {
            terminal.say(folder + " also holds " + Summary.count(older, "step", "steps") + " of an earlier run");
        }
    }

    static void write(Path folder, SafeSet result) {
        ResultWriter.regionsToJson(result)
                .forEach((name, tree) ->
                        OutputFiles.writeText(folder.resolve(name + ".json"), out -> Json.write(out, tree)));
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
