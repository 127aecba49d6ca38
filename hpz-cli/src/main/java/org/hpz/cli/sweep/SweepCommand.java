package org.hpz.cli.sweep;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.hpz.cli.option.AnalysisOptions;
import org.hpz.cli.option.ModelOptions;
import org.hpz.cli.option.Numbers;
import org.hpz.cli.option.OutputOptions;
import org.hpz.cli.option.PlotOptions;
import org.hpz.cli.terminal.Deadline;
import org.hpz.cli.terminal.Deliveries;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.Failures;
import org.hpz.cli.terminal.ProgressBar;
import org.hpz.cli.terminal.Subcommand;
import org.hpz.core.InputException;
import org.hpz.reach.Model;
import org.hpz.reach.Overrides;
import org.hpz.reach.Result;
import org.hpz.reach.Verdict;
import org.hpz.reach.tooling.ModelDetails;
import org.hpz.reach.tooling.OutputPaths;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sweep",
        description = "Verify a model for a grid of values, or find the value at which its verdict changes.",
        footer = {
            "%nExamples:",
            "  hpz sweep examples/cart.yaml --vary damping=1:0.25:2 --vary m=1,1.5",
            "  hpz sweep examples/cart.yaml --bisect damping=1:2 --plot border.svg",
            "%nEach run has the whole --timeout. Exit code: 0 if all runs are decided, whatever",
            "their verdicts; 3 if one is not, or a bisection finds no change."
        })
public final class SweepCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL", description = "The model, a YAML, JSON or .sil file.")
    @SuppressWarnings("NullAway.Init")
    private Path file;

    @Option(
            names = "--vary",
            paramLabel = "NAME=VALUES",
            description = "Values as --set takes them: A,B,C or FROM:STEP:TO. Repeat it for a grid.")
    private List<String> lists = new ArrayList<>();

    @Option(
            names = "--bisect",
            paramLabel = "NAME=LOW:HIGH",
            description = "Find where the verdict changes, at each point of the grid.")
    private @Nullable String ends;

    @Option(
            names = "--precision",
            paramLabel = "D",
            description = "Bisect until the values are D apart (default: 1%% of the range).")
    private @Nullable String precision;

    @Mixin
    private ModelOptions modelOptions = new ModelOptions();

    @Mixin
    private AnalysisOptions analysisOptions = new AnalysisOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "Draw the verdicts to a .svg or .png file, or write a .html report.")
    private @Nullable Path picture;

    private final List<String> names = new ArrayList<>();
    private final List<SweepRun> runs = new ArrayList<>();
    private final List<BorderSearch.Border> borders = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private int exitCode = ExitCode.DONE;

    @Override
    public Integer call() {
        List<Varied> grid = lists.stream().map(Varied::ofList).toList();
        Varied bisected = ends == null ? null : Varied.ofEnds(ends);
        checkOptions(grid, bisected);
        List<List<String>> points = points(grid);
        BigDecimal width = bisected == null ? BigDecimal.ZERO : width(bisected);
        // A fault of the model or of a name shows here, once, and not in every row.
        Model first = read(
                bisected == null
                        ? points.get(0)
                        : with(points.get(0), bisected.values().get(0)),
                deadline());
        ModelOptions.requireProperties(first, file);
        BooleanSupplier interrupted = terminal().interrupted();
        for (List<String> point : points) {
            if (bisected == null) {
                runs.add(verify(point));
            } else {
                bisect(point, bisected, width, interrupted);
            }
            if (interrupted.getAsBoolean()) {
                notes.add("The sweep was interrupted; what is reported holds.");
                exitCode = ExitCode.worse(exitCode, ExitCode.UNDECIDED);
                break;
            }
        }
        if (bisected != null) {
            notes.add("Only the values tried are decided. To prove a whole range, verify with --set '" + bisected.name()
                    + "=[A, B]'.");
        }
        return deliver(new SweepReport(
                first.name(), names, ModelDetails.of(first).propertyNames(), runs, borders, List.copyOf(notes)));
    }

    private void checkOptions(List<Varied> grid, @Nullable Varied bisected) {
        grid.forEach(varied -> names.add(varied.name()));
        if (bisected != null) {
            names.add(bisected.name());
        } else {
            warnIfGiven("without --bisect", "--precision");
        }
        if (names.isEmpty()) {
            throw new InputException("a sweep needs --vary NAME=VALUES or --bisect NAME=LOW:HIGH");
        }
        Set<String> seen = new HashSet<>(modelOptions.overrides().parameters().keySet());
        for (String name : names) {
            if (!seen.add(name)) {
                throw new InputException("'" + name + "' is given twice among --vary, --bisect and --set");
            }
        }
        output.check(List.of("json", "csv"), file);
        if (picture != null) {
            OutputPaths.checkFile("--plot", picture, PlotOptions.EXTENSIONS, file);
        }
        analysisOptions.check();
    }

    private static List<List<String>> points(List<Varied> grid) {
        List<List<String>> points = List.of(List.of());
        for (Varied varied : grid) {
            if ((long) points.size() * varied.values().size() > Varied.MOST_VALUES) {
                throw new InputException("the grid has more than the limit of " + Varied.MOST_VALUES + " points");
            }
            points = points.stream()
                    .flatMap(point -> varied.values().stream().map(value -> with(point, value)))
                    .toList();
        }
        return points;
    }

    private static List<String> with(List<String> point, String value) {
        List<String> longer = new ArrayList<>(point);
        longer.add(value);
        return longer;
    }

    private BigDecimal width(Varied bisected) {
        return precision != null
                ? BigDecimal.valueOf(Numbers.positive("--precision", precision))
                : new BigDecimal(bisected.values().get(1))
                        .subtract(new BigDecimal(bisected.values().get(0)))
                        .movePointLeft(2);
    }

    private void bisect(List<String> point, Varied bisected, BigDecimal width, BooleanSupplier interrupted) {
        List<SweepRun> line =
                BorderSearch.run(bisected.values(), width, value -> verify(with(point, value)), interrupted);
        List<BorderSearch.Border> found = BorderSearch.borders(line);
        runs.addAll(line);
        borders.addAll(found);
        if (found.isEmpty() && line.size() > 1) {
            notes.add("Where both ends of " + bisected.name()
                    + " have the same verdict, no change is sought between them.");
        }
    }

    private SweepRun verify(List<String> values) {
        try (ProgressBar bar = terminal().progressBar()) {
            Deadline deadline = deadline();
            Model model = read(values, deadline);
            Result result =
                    analysisOptions.of(model, deadline).withProgress(bar).verify();
            notes.addAll(ModelDetails.of(model).notes());
            if (!result.rigorous()) {
                notes.add("Some verdicts are NOT RIGOROUS, as a solver's answers were not checked.");
            }
            return new SweepRun(values, result.properties(), result.rigorous(), result.seconds(), null);
        } catch (RuntimeException | OutOfMemoryError failure) {
            Failures.Told told = Failures.tell(failure, terminal());
            notes.add("The run for " + String.join(", ", values) + " failed: " + told.message());
            exitCode = ExitCode.worse(exitCode, told.exitCode());
            return new SweepRun(values, List.of(), true, 0, told);
        }
    }

    private Deadline deadline() {
        return new Deadline(analysisOptions.effort().timeout(), terminal());
    }

    private Model read(List<String> values, Deadline deadline) {
        Overrides overrides = modelOptions.overrides();
        for (int i = 0; i < names.size(); i++) {
            overrides = overrides.withParameter(names.get(i), values.get(i));
        }
        return modelOptions.read(file, overrides, deadline);
    }

    private int deliver(SweepReport report) {
        Deliveries deliveries = new Deliveries(terminal());
        deliveries.attempt(
                output.json()
                        ? () -> report.toJson().print(terminal().out())
                        : () -> report.print(terminal().out()));
        output.files().forEach(target -> deliveries.attempt(() -> report.write(target)));
        Path drawn = picture;
        if (drawn != null) {
            deliveries.attempt(() -> report.draw(drawn));
        }
        boolean open =
                (ends != null && borders.isEmpty()) || runs.stream().anyMatch(run -> run.verdict() == Verdict.UNKNOWN);
        return deliveries.exitCode(ExitCode.worse(exitCode, open ? ExitCode.UNDECIDED : ExitCode.DONE));
    }
}
