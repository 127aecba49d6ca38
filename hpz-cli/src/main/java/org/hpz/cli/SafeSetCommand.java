package org.hpz.cli;

import java.io.PrintWriter;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import org.hpz.reach.ResultFiles;
import org.hpz.reach.SafeSet;
import org.hpz.reach.internal.format.result.ResultWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "safe-set",
        description = "Divide the initial states and unknown parameters into safe, unsafe and undecided.",
        footer = {
            "%nExample:",
            "  hpz safe-set examples/cart.yaml --set damping=1.3 --plot regions.svg",
            "%nExit code: 0 if the undecided share is within the tolerance, otherwise 3."
        })
final class SafeSetCommand extends ModelCommand {
    @Option(
            names = "--sets",
            paramLabel = "DIR",
            description = "Write the regions to safe.json, unsafe.json and undecided.json in DIR.")
    private @Nullable Path setsFolder;

    @Override
    int run(Model model, Analysis analysis, Deliveries deliveries) {
        requireProperties(model);
        picture().prepareSafeSet(model);
        Path folder = setsFolder;
        if (folder != null) {
            OutputPaths.checkFolder("--sets", folder);
        }
        SafeSet result;
        try (ProgressBar bar = terminal().progressBar()) {
            result = analysis.withProgress(bar).safeSet();
        }
        boolean finished = result.undecided().share() <= tolerance();
        deliveries.attempt(() -> print(result, finished));
        Path file = output().file();
        if (file != null) {
            deliveries.attempt(() -> ResultFiles.write(result, file));
        }
        if (folder != null) {
            deliveries.attempt(() -> SetsFolder.write(folder, result));
        }
        deliveries.attempt(() -> picture().draw(result).forEach(terminal()::say));
        return finished ? ExitCode.DONE : ExitCode.UNDECIDED;
    }

    private void print(SafeSet result, boolean finished) {
        if (output().json()) {
            terminal().printJson(ResultWriter.toJson(result));
            return;
        }
        PrintWriter out = terminal().out();
        Table table = new Table("region", "share", "pieces");
        table.add(row("safe", result.safe(), RoundingMode.FLOOR));
        table.add(row("unsafe", result.unsafe(), RoundingMode.FLOOR));
        table.add(row("undecided", result.undecided(), RoundingMode.CEILING));
        table.print(out);
        out.println();
        out.println("--plot draws the regions, and --sets writes them as sets.");
        String finding =
                result.model() + ": between " + Summary.percent(result.safe().share(), RoundingMode.FLOOR)
                        + " and " + Summary.percent(1 - result.unsafe().share(), RoundingMode.CEILING) + " is safe"
                        + (finished ? "" : "; the undecided share is above the tolerance");
        Summary.print(out, finding, result.rigorous(), result.seconds(), result.provenance(), result.warnings());
    }

    private static List<String> row(String name, SafeSet.Region region, RoundingMode rounding) {
        return List.of(
                name,
                Summary.percent(region.share(), rounding),
                String.valueOf(region.set().parts().size()));
    }
}
