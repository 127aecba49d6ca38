package org.hpz.cli.set;

import java.nio.file.Path;
import java.util.List;
import org.hpz.cli.option.EffortOptions;
import org.hpz.cli.terminal.Deadline;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.Subcommand;
import org.hpz.core.Hpz;
import org.hpz.core.expr.Expr;
import org.hpz.reach.Pipeline;
import org.hpz.reach.tooling.Cutoff;
import org.hpz.reach.tooling.OutputPaths;
import org.hpz.reach.tooling.ProblemText;
import org.hpz.reach.tooling.SetQuestions;
import org.hpz.reach.tooling.TextFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "problem",
        description =
                "Write a question as MPS or PIP, for another solver. By default it is whether the set has a point.")
final class ProblemCommand extends Subcommand {
    @Parameters(paramLabel = "SET", description = "A set file: YAML, JSON or .mat.")
    private Path file = Path.of("");

    @Option(names = "--direction", paramLabel = "X,Y,...", description = "Ask for the greatest value of direction . x.")
    private @Nullable String direction;

    @Option(names = "--point", paramLabel = "X,Y,...", description = "Ask whether the set holds this point.")
    private @Nullable String point;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "A .mps file, for a linear set, or a .pip file.")
    private Path out = Path.of("");

    @Mixin
    private EffortOptions effort = new EffortOptions();

    @Override
    public Integer call() {
        Deadline deadline = new Deadline(effort.timeout(), terminal());
        double tolerance = effort.tolerance();
        List<Expr> held = point == null ? List.of() : VectorText.parse("--point", point);
        List<Expr> maximized = direction == null ? List.of() : VectorText.parse("--direction", direction);
        OutputPaths.checkFile("--out", out, List.of("mps", "pip"), file);
        warnIfGiven("on '" + spec().qualifiedName() + "'", "--threads");
        try (SetQuestions questions = new SetQuestions(file, Pipeline.defaults(), deadline.work(), deadline.limit())) {
            String text = Cutoff.building(deadline.limit(), () -> {
                Hpz set = questions.export(tolerance, warning -> terminal().say("warning: " + warning));
                return ProblemText.of(
                        set, held, maximized, OutputPaths.extension(out).equals("mps"));
            });
            TextFile.write(out, text);
        }
        return ExitCode.DONE;
    }
}
