package org.hpz.cli.model;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.hpz.cli.option.ModelOptions;
import org.hpz.cli.option.Numbers;
import org.hpz.cli.option.OutputOptions;
import org.hpz.cli.terminal.Deadline;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.Subcommand;
import org.hpz.core.InputException;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Confirmation;
import org.hpz.reach.Counterexample;
import org.hpz.reach.Model;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.ResultFiles;
import org.hpz.reach.Simulation;
import org.hpz.reach.Trajectory;
import org.hpz.reach.tooling.ModelDetails;
import org.hpz.reach.tooling.OutputPaths;
import org.hpz.reach.tooling.TrajectoryFile;
import org.hpz.reach.tooling.TrajectoryFile.Labelled;
import org.hpz.reach.tooling.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        description = "Run sampled trajectories, or replay the counterexamples of a result.",
        footer = {
            "%nExamples:",
            "  hpz simulate examples/cart.yaml",
            "  hpz simulate examples/cart.yaml --runs 100 --seed 7 --out runs.csv",
            "  hpz simulate examples/cart.yaml --replay result.json",
            "%nExit code with --replay: 0 if every counterexample is confirmed, 2 if one is",
            "rejected, otherwise 3."
        })
public final class SimulateCommand extends Subcommand {
    private static final int DEFAULT_RUNS = 5;
    private static final int MOST_RUNS = 1_000_000;

    /** All runs are kept until they are written, so that an error leaves no half of a document behind. */
    private static final long MOST_NUMBERS = 20_000_000;

    /** What a step costs to keep, in numbers, beyond its values. */
    private static final int STEP_OVERHEAD = 6;

    @Parameters(paramLabel = "MODEL", description = "The model file.")
    @SuppressWarnings("NullAway.Init")
    private Path file;

    @Option(names = "--runs", paramLabel = "N", description = "Run N trajectories (default: 5).")
    private @Nullable String runs;

    @Option(names = "--seed", paramLabel = "N", description = "Pick other random trajectories (default: 0).")
    private @Nullable String seed;

    @Option(names = "--replay", paramLabel = "FILE", description = "Check the counterexamples of a JSON result.")
    private @Nullable Path replay;

    @Option(names = "--csv", description = "Print CSV in place of the table.")
    private boolean csv;

    @Option(names = "--all", description = "Do not abridge long tables.")
    private boolean all;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Report what is done after this time (default: 60).")
    private String timeout = "60";

    @Mixin
    private ModelOptions modelOptions = new ModelOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    public Integer call() {
        Path result = replay;
        checkOptions(result);
        Duration limit = Numbers.seconds("--timeout", timeout);
        Deadline deadline = new Deadline(limit, terminal());
        Budget budget = deadline.work();
        Model model = modelOptions.read(file, deadline);
        Simulation simulation = Simulation.of(model).withTimeout(limit).cancelledWhen(budget::isExpired);
        return result == null ? sample(model, simulation, budget) : replay(model, simulation, result, deadline);
    }

    private void checkOptions(@Nullable Path result) {
        if (result != null && (runs != null || seed != null)) {
            throw new InputException("--replay takes its trajectories from the file, so it takes no --runs or --seed");
        }
        if (csv && output.json()) {
            throw new InputException("give either --csv or --json; --out can write the other to a file");
        }
        output.check(List.of("json", "csv"), file, result == null ? file : result);
    }

    private int sample(Model model, Simulation simulation, Budget budget) {
        int count = runs == null ? DEFAULT_RUNS : Numbers.whole("--runs", runs, 1, MOST_RUNS);
        int chosen = seed == null ? 0 : Numbers.whole("--seed", seed, 0, Integer.MAX_VALUE);
        int columns = model.states().size()
                + model.parameters().size()
                + model.inputs().size();
        long size = (model.steps() + 1L) * (columns + STEP_OVERHEAD);
        if (count > 1 && count * size > MOST_NUMBERS) {
            throw new InputException("--runs: one call holds at most " + Math.max(1, MOST_NUMBERS / size)
                    + " runs of this model; call again with another --seed for more");
        }
        List<Labelled> report = new ArrayList<>();
        List<String> warnings = new ArrayList<>(ModelDetails.of(model).notes());
        Simulation seeded = simulation.withSeed(chosen);
        for (int index = 0; index < count && (index == 0 || !budget.isExpired()); index++) {
            Trajectory run = seeded.run(index);
            report.add(new Labelled(index, run, null));
            if (run.warning().isPresent()) {
                warnings.add("run " + index + ": " + run.warning().get());
            }
        }
        if (report.size() < count) {
            warnings.add("stopped after " + report.size() + " of " + count + " runs");
        }

        String summary = report.size() + (report.size() == 1 ? " run" : " runs") + " with seed " + chosen;
        deliver(model, report, OptionalInt.of(chosen), List.of(model.name() + ": " + summary), warnings);
        return report.size() < count ? ExitCode.UNDECIDED : ExitCode.DONE;
    }

    private int replay(Model model, Simulation simulation, Path source, Deadline deadline) {
        Result result = deadline.read(() -> ResultFiles.read(source));
        if (!result.states().equals(model.states())) {
            throw new InputException(
                    source.toString(),
                    0,
                    "the result has the states " + result.states() + ", but the model has " + model.states());
        }
        List<Labelled> report = new ArrayList<>();
        List<String> findings = new ArrayList<>();
        List<String> rejected = new ArrayList<>();
        boolean undecided = false;
        for (PropertyResult property : result.properties()) {
            Counterexample counterexample = property.counterexample();
            if (counterexample != null) {
                Confirmation found = confirm(simulation, property.name(), counterexample, source);

                report.add(new Labelled(property.name(), found.trajectory(), found));
                findings.add(property.name() + ": " + Wording.word(found.status()) + ": " + found.reason());
                undecided |= found.status() == Confirmation.Status.UNDECIDED;
                if (found.status() == Confirmation.Status.REJECTED) {
                    rejected.add("the counterexample of '" + property.name() + "' is rejected: " + found.reason());
                }
            }
        }
        List<String> warnings = new ArrayList<>(ModelDetails.of(model).notes());
        if (findings.isEmpty()) {
            warnings.add(source + " holds no counterexample to replay");
        }
        deliver(model, report, OptionalInt.empty(), findings, warnings);
        if (!rejected.isEmpty()) {
            terminal().out().flush();
            terminal()
                    .say(source + ": " + rejected.get(0)
                            + "\nReplay with the model and the --set that gave the result.");
            return ExitCode.BAD_INPUT;
        }
        return undecided ? ExitCode.UNDECIDED : ExitCode.DONE;
    }

    private static Confirmation confirm(
            Simulation simulation, String name, Counterexample counterexample, Path source) {
        try {
            return simulation.replay(name, counterexample);
        } catch (InputException fault) {
            throw fault.source() != null
                    ? fault
                    : new InputException(source.toString(), 0, "counterexample of '" + name + "': " + fault.reason());
        }
    }

    private void deliver(
            Model model, List<Labelled> found, OptionalInt usedSeed, List<String> findings, List<String> warnings) {
        String key = usedSeed.isPresent() ? "run" : "property";
        TrajectoryFile report = new TrajectoryFile(model, key, found);
        for (Path target : output.files()) {
            String extension = OutputPaths.extension(target);
            if (extension.equals("csv") || (csv && !extension.equals("json"))) {
                report.writeCsv(target);
            } else {
                report.toJson(warnings, usedSeed).write(target);
            }
        }
        PrintWriter out = terminal().out();
        if (output.json()) {
            report.toJson(warnings, usedSeed).print(out);
        } else if (csv) {
            report.printCsv(out);
            warnings.forEach(terminal()::say);
        } else {
            new TrajectoryTables(model, key).print(found, all, out);
            findings.forEach(line -> out.println(Wording.printable(line)));
            warnings.forEach(line -> out.println("warning: " + Wording.printable(line)));
        }
    }
}
