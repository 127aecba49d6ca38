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
import org.hpz.reach.tooling.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change a model while it is read. */
public final class ModelOptions {
    @Option(names = "--steps", paramLabel = "N", description = "End at step N, whatever the model says.")
    private @Nullable String steps;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description =
                    "Override a parameter, a side of the initial box, an input, a matrix or a network, as in m=1.5, 'x=[1, 2]' or net=new.onnx. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--property", paramLabel = "NAME", description = "Keep only this property. May be repeated.")
    private List<String> properties = new ArrayList<>();

    public Model read(Path file, Deadline deadline) {
        return read(file, overrides(), deadline);
    }

    /** Reads a model with other overrides than those of the options. */
    public Model read(Path file, Overrides overrides, Deadline deadline) {
        Model model = deadline.read(() -> Models.read(file, overrides));
        if (properties.isEmpty()) {
            return model;
        }
        ModelDetails details = ModelDetails.of(model);
        for (String name : properties) {
            if (!details.propertyNames().contains(name)) {
                throw new InputException(
                        file.toString(),
                        0,
                        "--property: " + Wording.unknown("property", name, details.propertyNames()));
            }
        }
        return details.keeping(properties);
    }

    /** With nothing to check, an exit code of 0 would pass for a proof. */
    public static void requireProperties(Model model, Path file) {
        if (!ModelDetails.of(model).hasProperties()) {
            throw new InputException(
                    file.toString(),
                    0,
                    "the model has no properties; add some, as in 'properties: [{name: small, always: "
                            + model.states().get(0) + " <= 1}]', or use 'hpz reach'");
        }
    }

    /** Returns the end of a message about a stray argument, if it looks like the rest of a value of {@code --set}. */
    public static String hintAtQuotes(String word) {
        return word.startsWith("=") || word.endsWith("]")
                ? "; put quotes around a value with spaces, as in --set 'm=[1, 2]'"
                : "";
    }

    public Overrides overrides() {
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
