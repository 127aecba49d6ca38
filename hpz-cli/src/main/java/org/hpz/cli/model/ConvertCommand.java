package org.hpz.cli.model;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.hpz.cli.terminal.Deadline;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.Subcommand;
import org.hpz.reach.tooling.ModelConversion;
import org.hpz.reach.tooling.OutputPaths;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a model as YAML. */
@Command(
        name = "convert",
        description = "Print a model of any form that hpz reads as a YAML model.",
        footer = {
            "%nExamples:",
            "  hpz convert examples/sapo/chemostat.sil",
            "  hpz convert model.json --out model.yaml"
        })
public final class ConvertCommand extends Subcommand {
    private static final Duration TIMEOUT = Duration.ofMinutes(1);

    @Parameters(paramLabel = "MODEL", description = "The model, a .sil, JSON or YAML file.")
    @SuppressWarnings("NullAway.Init")
    private Path file;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write it to a .yaml or .json file in place of printing YAML.")
    private @Nullable Path out;

    @Option(names = "--json", description = "Print it as one JSON document.")
    private boolean json;

    @Override
    public Integer call() {
        Path target = out;
        if (target != null) {
            OutputPaths.checkFile("--out", target, List.of("yaml", "yml", "json"), file);
        }
        ModelConversion conversion = new Deadline(TIMEOUT, terminal()).read(() -> ModelConversion.of(file, target));
        if (target != null) {
            conversion.write(target);
        }
        if (json || target == null) {
            terminal().out().print(json ? conversion.json() : conversion.yaml());
        }
        return ExitCode.DONE;
    }
}
