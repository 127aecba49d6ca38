package org.hpz.cli.model;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.core.InputException;
import org.hpz.reach.Analysis;
import org.hpz.reach.Counterexample;
import org.hpz.reach.Model;
import org.hpz.reach.Result;
import org.hpz.reach.tooling.Columns;
import org.hpz.reach.tooling.JsonAnswer;
import org.hpz.reach.tooling.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "reach",
        description = "Bound the reachable states of every step.",
        footer = {
            "%nExamples:",
            "  hpz reach examples/pwna.yaml",
            "  hpz reach examples/cart.yaml --steps 15 --tolerance 0.005 --out cart.csv",
            "  hpz reach examples/pwna.yaml --engine direct --sets sets --plot pwna.svg",
            "%nExit code: 0 if every step is bounded, 3 if only the first ones are."
        })
public final class ReachCommand extends ResultCommand {
    @Option(
            names = "--show",
            paramLabel = "STATE",
            split = ",",
            description = "Show only these states and outputs in the table.")
    private List<String> shown = new ArrayList<>();

    @Option(
            names = "--witnesses",
            paramLabel = "FILE",
            description = "Write the trajectories that attain the inner bounds, as JSON.")
    private @Nullable Path witnessFile;

    @Option(
            names = "--backward",
            description = "Bound the states that can reach the model's target in k steps, within its domain.")
    private boolean backward;

    private final List<Integer> shownIndices = new ArrayList<>();
    private final List<Counterexample> witnesses = new ArrayList<>();

    @Override
    void addOutputs(Destinations destinations) {
        super.addOutputs(destinations);
        destinations.addFile("--witnesses", witnessFile, List.of("json"));
        if (backward && witnessFile != null) {
            throw new InputException("--witnesses does not go with --backward");
        }
        if (output().json()) {
            warnIfGiven("with --json, which holds all states", "--show");
        }
    }

    @Override
    Result analyse(Turn turn, Analysis analysis) {
        shownIndices.clear();
        witnesses.clear();
        for (String name : shown) {
            List<String> names = Columns.names(turn.model());
            int[] found = IntStream.range(0, names.size())
                    .filter(i ->
                            names.get(i).equals(name.strip()) || names.get(i).startsWith(name.strip() + "["))
                    .toArray();
            if (found.length == 0) {
                throw new InputException("--show: " + Wording.unknown("state", name, names));
            }
            IntStream.of(found).forEach(shownIndices::add);
        }
        if (backward) {
            return analysis.backward();
        }
        if (witnessFile == null) {
            return analysis.reach();
        }
        return analysis.withWitnesses(witnesses::add).reach();
    }

    @Override
    boolean runsForward() {
        return !backward;
    }

    @Override
    void deliverMore(Turn turn) {
        Path file = witnessFile;
        if (file != null) {
            turn.deliveries().attempt(() -> JsonAnswer.ofWitnesses(witnesses).write(turn.place(file)));
        }
    }

    @Override
    void printTables(Model model, Result result, boolean unabridged, PrintWriter out) {
        BoundsTable.print(result, shownIndices, unabridged, out);
    }

    @Override
    String summary(Model model, Result result) {
        String gap = "gap " + Wording.gap(result);
        int last = result.steps().size() - 1;
        String steps =
                last < 0 ? "there is no step" : last == 0 ? "step 0 is bounded" : "steps 0 to " + last + " are bounded";
        return switch (result.status()) {
            case TIGHT -> "tight, " + gap + "; " + steps;
            case LOOSE -> "loose, " + gap + "; " + steps + ", but not within the tolerance";
            case PARTIAL ->
                result.steps().isEmpty()
                        ? "partial; no step is bounded"
                        : "partial, " + gap + "; only " + steps + ", of " + model.steps();
        };
    }

    @Override
    int exitCode(Model model, Result result) {
        return result.status() == Result.Status.PARTIAL ? ExitCode.UNDECIDED : ExitCode.DONE;
    }
}
