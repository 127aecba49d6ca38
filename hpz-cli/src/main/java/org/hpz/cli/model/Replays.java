package org.hpz.cli.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hpz.cli.option.ModelOptions;
import org.hpz.cli.terminal.Deadline;
import org.hpz.core.InputException;
import org.hpz.reach.Confirmation;
import org.hpz.reach.Counterexample;
import org.hpz.reach.Model;
import org.hpz.reach.Overrides;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.Simulation;
import org.hpz.reach.Subject;
import org.hpz.reach.tooling.Breach;
import org.hpz.reach.tooling.ModelDetails;
import org.hpz.reach.tooling.RunDetails;
import org.hpz.reach.tooling.TrajectoryFile.Labelled;
import org.hpz.reach.tooling.Wording;

/** Checks the counterexamples of a stored result against a model. */
final class Replays {
    final List<Labelled> runs = new ArrayList<>();
    final List<String> findings = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    private final Path source;
    private final Result result;

    Replays(Path source, Result result) {
        this.source = source;
        this.result = result;
    }

    /** Reads the model with the result's overrides, where the options give no others. */
    Model model(Path file, ModelOptions options, Deadline deadline) {
        Overrides given = options.overrides();
        Overrides stored = result.provenance().subject().map(Subject::overrides).orElse(Overrides.NONE);
        Overrides all = given.steps().isEmpty() && stored.steps().isPresent()
                ? given.withSteps(stored.steps().getAsInt())
                : given;
        List<String> taken = new ArrayList<>(
                all.equals(given)
                        ? List.of()
                        : List.of("--steps " + stored.steps().getAsInt()));
        for (Map.Entry<String, String> entry : stored.parameters().entrySet()) {
            String own = given.parameters().get(entry.getKey());
            if (own == null) {
                all = all.withParameter(entry.getKey(), entry.getValue());
                taken.add("--set " + entry.getKey() + "=" + entry.getValue());
            } else if (!own.equals(entry.getValue())) {
                warnings.add(
                        "the result has " + entry.getKey() + "=" + entry.getValue() + ", but this replay has " + own);
            }
        }
        if (!taken.isEmpty()) {
            findings.add("with " + String.join(" ", taken) + ", as in " + source);
        }
        try {
            return options.read(file, all, deadline);
        } catch (InputException fault) {
            String place = fault.source();
            boolean ours = place != null && taken.stream().anyMatch(option -> option.startsWith(place + "="));
            throw ours
                    ? new InputException(source.toString(), 0, "its " + place + " does not fit: " + fault.reason())
                    : fault;
        }
    }

    /** Replays the counterexamples, but only those to the model's properties if some were picked. */
    void check(Model model, Simulation simulation, boolean picked) {
        if (!result.states().equals(model.states())) {
            throw new InputException(
                    source.toString(),
                    0,
                    "the result has the states " + result.states() + ", but the model has " + model.states());
        }
        ModelDetails details = ModelDetails.of(model);
        result.provenance().subject().ifPresent(subject -> warnings.addAll(details.changesSince(subject)));
        for (PropertyResult property : result.properties()) {
            Counterexample counterexample = property.counterexample();
            if (counterexample != null && (!picked || details.propertyNames().contains(property.name()))) {
                check(model, simulation, property.name(), counterexample);
            }
        }
        if (runs.isEmpty()) {
            warnings.add(source + " holds no counterexample to replay");
        }
    }

    private void check(Model model, Simulation simulation, String name, Counterexample counterexample) {
        Confirmation found;
        try {
            found = simulation.replay(name, counterexample);
        } catch (InputException fault) {
            throw fault.source() != null
                    ? fault
                    : new InputException(source.toString(), 0, "counterexample of '" + name + "': " + fault.reason());
        }
        Breach breach = found.status() == Confirmation.Status.CONFIRMED
                ? new RunDetails(model)
                        .breach(name, counterexample, found.trajectory())
                        .orElse(null)
                : null;
        runs.add(new Labelled(name, found.trajectory(), found, breach));
        findings.add(name + ": " + Wording.word(found.status()) + ": " + found.reason()
                + (breach == null ? "" : ": " + breach.text()));
        found.trajectory().warning().ifPresent(text -> warnings.add(name + ": " + text));
    }

    /** Returns why the first counterexample of a status has it. */
    Optional<String> first(Confirmation.Status status) {
        for (Labelled run : runs) {
            Confirmation found = run.replay();
            if (found != null && found.status() == status) {
                return Optional.of("the counterexample of '" + run.label() + "' is " + Wording.word(status) + ": "
                        + found.reason());
            }
        }
        return Optional.empty();
    }
}
