package org.hpz.cli;

import java.io.PrintWriter;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import org.hpz.reach.ResultFiles;
import org.hpz.reach.SafeSet;
import org.hpz.reach.internal.results.ResultWriter;
import picocli.CommandLine.Command;

@Command(
        name = "safe-set",
        description = "Divide the initial states and unknown parameters into safe, unsafe and undecided.",
        footer = {
            "%nExample:",
            "  hpz safe-set examples/cart.yaml --set damping=1.5 --tolerance 0.1 --out regions.json",
            "%nExit code: 0 if the undecided share is within the tolerance, otherwise 3."
        })
final class SafeSetCommand extends ModelCommand {
    private static final int MOST_VARIABLES = 4;

    @Override
    int run(Model model, Analysis analysis, Deliveries deliveries) {
        requireProperties(model);
        picture().prepareSafeSet(model);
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
        deliveries.attempt(() -> picture().draw(result).forEach(terminal()::say));
        return finished ? ExitCode.DONE : ExitCode.UNDECIDED;
    }

    private void print(SafeSet result, boolean finished) {
        if (output().json()) {
            terminal().printJson(ResultWriter.toJson(result));
            return;
        }
        PrintWriter out = terminal().out();
        List<String> variables = result.variables()
                .subList(0, Math.min(MOST_VARIABLES, result.variables().size()));
        List<String> header = new ArrayList<>(List.of("region", "share", "pieces"));
        variables.forEach(name -> header.add(name + " within"));
        Table table = new Table(header);
        for (Map.Entry<String, SafeSet.Region> region : ResultWriter.regions(result)) {
            table.add(row(region.getKey(), region.getValue(), variables.size()));
        }
        table.print(out);
        out.println();
        String finding =
                result.model() + ": between " + Summary.percent(result.safe().share(), RoundingMode.FLOOR)
                        + " and " + Summary.percent(1 - result.unsafe().share(), RoundingMode.CEILING) + " is safe"
                        + (finished ? "" : "; the undecided share is above the tolerance");
        Summary.print(out, finding, result.rigorous(), result.seconds(), result.provenance(), result.warnings());
    }

    private static List<String> row(String name, SafeSet.Region region, int variables) {
        List<Part> pieces = region.set().parts();
        RoundingMode rounding = name.equals("undecided") ? RoundingMode.CEILING : RoundingMode.FLOOR;
        List<String> row = new ArrayList<>(
                List.of(name, Summary.percent(region.share(), rounding), String.valueOf(pieces.size())));
        for (int i = 0; i < variables && !pieces.isEmpty(); i++) {
            Interval hull = Interval.EMPTY;
            for (Part piece : pieces) {
                hull = hull.hull(piece.values().get(i).range());
            }
            row.add(BoundsTable.text(hull));
        }
        return row;
    }
}
