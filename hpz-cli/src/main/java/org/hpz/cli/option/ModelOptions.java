package org.hpz.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hpz.cli.terminal.Deadline;
import org.hpz.core.InputException;
import org.hpz.reach.Model;
import org.hpz.reach.Models;
import org.hpz.reach.Overrides;
import org.hpz.reach.tooling.ModelDetails;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change a model while it is read. */
public final class ModelOptions {
    @Option(names = "--steps", paramLabel = "N", description = "End at step N, whatever the model says.")
    private @Nullable String steps;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Override a parameter, as in m=1.5 or 'm=[1, 2]'. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    public Model read(Path file, Deadline deadline) {
        Overrides overrides = overrides();
        return deadline.read(() -> Models.read(file, overrides));
    }

    private Overrides overrides() {
        Overrides overrides = Overrides.NONE;
        if (steps != null) {
            overrides = overrides.withSteps(Numbers.whole("--steps", steps, 0, ModelDetails.MOST_STEPS));
        }
        for (String assignment : assignments) {
            int sign = assignment.indexOf('=');
            String name = assignment.substring(0, Math.max(0, sign)).strip();
            String value = assignment.substring(sign + 1).strip();
            if (name.isEmpty() || value.isEmpty()) {
                throw new InputException("--set takes NAME=VALUE, not '" + assignment + "'");
            }
            if (overrides.parameters().containsKey(name)) {
                throw new InputException("--set gives '" + name + "' twice");
            }
            overrides = overrides.withParameter(name, value);
        }
        return overrides;
    }
}
