package org.hpz.cli.model;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.hpz.cli.option.ModelOptions;
import org.hpz.cli.option.Numbers;
import org.hpz.cli.option.OutputOptions;
import org.hpz.cli.option.PlotOptions;
import org.hpz.cli.terminal.Deadline;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.Subcommand;
import org.hpz.core.InputException;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Confirmation;
import org.hpz.reach.Model;
import org.hpz.reach.Result;
import org.hpz.reach.ResultFiles;
import org.hpz.reach.Simulation;
import org.hpz.reach.Trajectory;
import org.hpz.reach.tooling.ChosenRuns;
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
        description = "Run sampled trajectories or your own, or replay the counterexamples of a result.",
        footer = {
            "%nExamples:",
            "  hpz simulate examples/cart.yaml",
            "  hpz simulate examples/cart.yaml --runs 100 --seed 7 --out runs.csv",
            "  hpz simulate examples/cart.yaml --start x=1,v=0 --input wind=0.1",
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

    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "Run N trajectories (default: 5, or 1 with a start or inputs of your own).")
    private @Nullable String runs;

    @Option(names = "--seed", paramLabel = "N", description = "Pick other random trajectories (default: 0).")
    private @Nullable String seed;

    @Option(
            names = "--start",
            paramLabel = "NAME=VALUE,...",
            description = "Fix initial states and unknown parameters, as in x=1,v=0. May be repeated.")
    private List<String> starts = new ArrayList<>();

    @Option(
            names = "--input",
            paramLabel = "NAME=VALUE,...",
            description = "Fix inputs, as in u=0.5 or 'u=sin(step)'; with times, t may be used too. May be repeated.")
    private List<String> inputs = new ArrayList<>();

    @Option(
            names = "--inputs",
            paramLabel = "FILE",
            description = "Take inputs from a CSV with their names on top, and a row for each step.")
    private @Nullable Path inputTable;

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

    @Mixin
    private PlotOptions picture = new PlotOptions();

    @Override
    public Integer call() {
        Path result = replay;
        checkOptions(result);
        Duration limit = Numbers.seconds("--timeout", timeout);
        Deadline deadline = new Deadline(limit, terminal());
        if (result != null) {
            return replay(result, limit, deadline);
        }
        Model model = modelOptions.read(file, deadline);
        return sample(model, simulation(model, limit, deadline), deadline);
    }

    private static Simulation simulation(Model model, Duration limit, Deadline deadline) {
        return Simulation.of(model).withTimeout(limit).cancelledWhen(deadline.work()::isExpired);
    }

    private boolean isChosen() {
        return !starts.isEmpty() || !inputs.isEmpty() || inputTable != null;
    }

    private void checkOptions(@Nullable Path result) {
        if (result != null && (runs != null || seed != null || isChosen())) {
            throw new InputException(
                    "--replay takes its trajectories from the file, so it takes no --runs, --seed, --start, --input or --inputs");
        }
        if (csv && output.json()) {
            throw new InputException("give either --csv or --json; --out can write the other to a file");
        }
        output.check(List.of("json", "csv"), file, result != null ? result : inputTable != null ? inputTable : file);
        picture.checkFile(file);
    }

    private ChosenRuns choices(Model model, Deadline deadline) {
        ChosenRuns chosen = new ChosenRuns(model);
        starts.forEach(chosen::start);
        inputs.forEach(chosen::inputs);
        Path table = inputTable;
        return table == null
                ? chosen
                : deadline.read(() -> {
                    chosen.inputs(table, modelOptions.overrides().steps());
                    return chosen;
                });
    }

    private int count(Model model, int steps) {
        int count = runs != null ? Numbers.whole("--runs", runs, 1, MOST_RUNS) : isChosen() ? 1 : DEFAULT_RUNS;
        int columns = model.states().size()
                + model.parameters().size()
                + model.inputs().size();
        long size = (steps + 1L) * (columns + STEP_OVERHEAD);
        if (count > 1 && count * size > MOST_NUMBERS) {
            throw new InputException("--runs: one call holds at most " + Math.max(1, MOST_NUMBERS / size)
                    + " runs of this model; call again with another --seed for more");
        }
        return count;
    }

    private int sample(Model model, Simulation simulation, Deadline deadline) {
        Budget budget = deadline.work();
        ChosenRuns chosen = choices(model, deadline);
        int count = count(model, chosen.steps());
        int usedSeed = seed == null ? 0 : Numbers.whole("--seed", seed, 0, Integer.MAX_VALUE);
        List<Labelled> report = new ArrayList<>();
        List<String> warnings = new ArrayList<>(ModelDetails.of(model).notes());
        Simulation seeded = simulation.withSeed(usedSeed);
        for (int index = 0; index < count && (index == 0 || !budget.isExpired()); index++) {
            Trajectory run = isChosen() ? chosen.run(usedSeed, index, budget) : seeded.run(index);
            report.add(new Labelled(index, run, null, null));
            if (run.warning().isPresent()) {
                warnings.add("run " + index + ": " + run.warning().get());
            }
        }
        warnings.addAll(chosen.warnings());
        if (report.size() < count) {
            warnings.add("stopped after " + report.size() + " of " + count + " runs");
        }
        if (picture.isWanted()) {
            picture.plot(deadline)
                    .withTrajectories(report.stream().map(Labelled::run).toList())
                    .drawTrajectories(model)
                    .forEach(terminal()::say);
        }
        String summary = Wording.count(report.size(), "run", "runs")
                + (isChosen() && count == 1
                        ? " with the values given, and the middle of any others"
                        : " with seed " + usedSeed);
        deliver(model, report, OptionalInt.of(usedSeed), List.of(model.name() + ": " + summary), warnings);
        return report.size() < count ? ExitCode.UNDECIDED : ExitCode.DONE;
    }

    private int replay(Path source, Duration limit, Deadline deadline) {
        Result result = deadline.read(() -> ResultFiles.read(source));
        Replays replays = new Replays(source, result);
        Model model = replays.model(file, modelOptions, deadline);
        replays.check(model, simulation(model, limit, deadline), isGiven("--property"));
        List<String> warnings = new ArrayList<>(ModelDetails.of(model).notes());
        warnings.addAll(replays.warnings);
        Optional<String> rejected = replays.first(Confirmation.Status.REJECTED);
        if (picture.isWanted() && rejected.isEmpty()) {
            picture.plot(deadline).draw(result, model).forEach(terminal()::say);
        }
        deliver(model, replays.runs, OptionalInt.empty(), replays.findings, warnings);
        if (rejected.isPresent()) {
            terminal().out().flush();
            terminal()
                    .say(source + ": " + rejected.get() + "\nReplay with the model that gave the result"
                            + (result.provenance().subject().isPresent() ? "." : ", and with the same --set."));
            return ExitCode.BAD_INPUT;
        }
        return replays.first(Confirmation.Status.UNDECIDED).isPresent() ? ExitCode.UNDECIDED : ExitCode.DONE;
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
