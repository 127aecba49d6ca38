package org.hpz.cli.set;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hpz.cli.option.EffortOptions;
import org.hpz.cli.option.OutputOptions;
import org.hpz.cli.option.PipelineOptions;
import org.hpz.cli.option.PlotOptions;
import org.hpz.cli.terminal.Deadline;
import org.hpz.cli.terminal.Deliveries;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.Subcommand;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Pipeline;
import org.hpz.reach.tooling.Cutoff;
import org.hpz.reach.tooling.JsonAnswer;
import org.hpz.reach.tooling.SetQuestions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What the commands about one set share: they read it, wire the plug-ins, and hand over one answer. */
abstract class SetSubcommand extends Subcommand {
    private static final String NOT_DRAWN = "nothing is drawn, since the set was not built";

    /** An answer for programs, and the same for a person. A set has no other form than its JSON. */
    record Reply(JsonAnswer json, @Nullable Runnable text, boolean decided) {}

    @Parameters(index = "0", paramLabel = "SET", description = "A set file: YAML, JSON or .mat.")
    private Path file = Path.of("");

    @Mixin
    private EffortOptions effort = new EffortOptions();

    @Mixin
    private PipelineOptions plugins = new PipelineOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private PlotOptions picture = new PlotOptions();

    abstract Reply answer(SetQuestions set, double tolerance);

    /** Returns the JSON of an answer about which nothing is known, or null if the command has none. */
    @Nullable
    JsonAnswer unanswered() {
        return null;
    }

    /** Returns whether the answer depends on {@code --tolerance}. */
    boolean hasTolerance() {
        return true;
    }

    /** Returns the set that {@code --plot} draws, once the answer is known. */
    Hpz drawn(SetQuestions set, double tolerance) {
        return set.build(tolerance);
    }

    /** Checks the options that only this command has, before any work. */
    void checkOptions() {}

    /** Returns the files that it reads besides the set. */
    List<Path> furtherInputs() {
        return List.of();
    }

    /** Returns the extensions that {@code --out} may have. */
    List<String> extensions() {
        return List.of("json");
    }

    /** Writes the answer to the file of {@code --out}. */
    void save(Reply reply, Path out) {
        reply.json.write(out);
    }

    @Override
    public final Integer call() {
        Deadline deadline = new Deadline(effort.timeout(), terminal());
        double tolerance = effort.tolerance();
        checkOptions();
        output.check(
                extensions(),
                Stream.concat(Stream.of(file), furtherInputs().stream()).toArray(Path[]::new));
        picture.checkFile(file);
        Pipeline pipeline = plugins.pipeline();
        warnOfIdleOptions();
        try (SetQuestions set = new SetQuestions(file, pipeline, deadline.work(), deadline.limit())) {
            Reply reply = Cutoff.building(deadline.limit(), () -> locate(set, tolerance));
            if (!set.rigorous()) {
                warn("this rests on answers of the solver that were not checked");
                if (reply.text != null) {
                    reply.json.put("rigorous", false);
                }
            }
            return deliver(reply, () -> draw(set, tolerance, deadline));
        } catch (Cutoff.Exceeded late) {
            return giveUp(late);
        }
    }

    private void draw(SetQuestions set, double tolerance, Deadline deadline) {
        try {
            Budget limit = Budget.nodes(Long.MAX_VALUE).cancelledWhen(deadline.drawing());
            Hpz shown = Cutoff.building(limit, () -> drawn(set, tolerance));
            picture.draw(shown, file, set.solver(), deadline).forEach(terminal()::say);
        } catch (Cutoff.Exceeded late) {
            warn(NOT_DRAWN);
        }
    }

    private void warnOfIdleOptions() {
        String here = "on '" + spec().qualifiedName() + "'";
        warnIfGiven(here, "--engine", "--threads");
        if (!spec().name().equals("reduce")) {
            warnIfGiven(here, "--reduction");
        }
        if (!hasTolerance() && !picture.isWanted()) {
            warnIfGiven(here, "--tolerance");
        }
    }

    private int giveUp(Cutoff.Exceeded late) {
        JsonAnswer json = unanswered();
        if (json == null) {
            throw late;
        }
        Reply reply = reply(json, "Undecided: " + late.getMessage() + ". Try a longer --timeout.", false);
        return deliver(reply, () -> warn(NOT_DRAWN));
    }

    private Reply locate(SetQuestions set, double tolerance) {
        try {
            return answer(set, tolerance);
        } catch (InputException fault) {
            throw fault.at(file.toString(), 0);
        }
    }

    private int deliver(Reply reply, Runnable draw) {
        Deliveries deliveries = new Deliveries(terminal());
        for (Path out : output.files()) {
            deliveries.attempt(() -> save(reply, out));
        }
        if (output.json() || (reply.text == null && output.files().isEmpty())) {
            deliveries.attempt(() -> reply.json.print(terminal().out()));
        } else if (reply.text != null) {
            deliveries.attempt(reply.text);
        }
        if (picture.isWanted()) {
            deliveries.attempt(draw);
        }
        return deliveries.exitCode(reply.decided ? ExitCode.DONE : ExitCode.UNDECIDED);
    }

    final void warn(String warning) {
        terminal().say("warning: " + warning);
    }

    /** Returns a reply that a person reads as one line. */
    final Reply reply(JsonAnswer json, String line, boolean decided) {
        return new Reply(json, () -> terminal().out().println(line), decided);
    }
}
