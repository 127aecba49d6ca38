package org.hpz.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hpz.cli.plot.PlotOptions;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.internal.algebra.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Pipeline;
import org.hpz.reach.internal.format.set.SetReader;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.plugin.Plugins;
import org.hpz.reach.internal.plugin.Wiring;
import org.hpz.reach.internal.sets.SetBuilder;
import org.hpz.reach.internal.sets.WrittenSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What the commands about one set share: they read it, wire the plug-ins, and hand over one answer. */
abstract class SetSubcommand extends Subcommand {
    /** An answer for programs, and the same for a person. A set has no other form than its JSON. */
    record Reply(
            Map<String, @Nullable Object> json, @Nullable Runnable text, boolean decided) {}

    @Parameters(paramLabel = "SET", description = "A set file: YAML, JSON or .mat.")
    private Path file = Path.of("");

    @Mixin
    private EffortOptions effort = new EffortOptions();

    @Mixin
    private PipelineOptions plugins = new PipelineOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private PlotOptions picture = new PlotOptions();

    abstract Reply answer(WrittenSet set, double tolerance, Plugins plugins);

    /** Returns the JSON of an answer about which nothing is known, or null if the command has none. */
    @Nullable
    Map<String, @Nullable Object> unanswered() {
        return null;
    }

    /** Returns whether the answer depends on {@code --tolerance}. */
    boolean hasTolerance() {
        return true;
    }

    /** Returns the set that {@code --plot} draws, once the answer is known. */
    Hpz drawn(SetForm form, double tolerance) {
        return SetBuilder.build(form, tolerance);
    }

    /** Checks the options that only this command has, before any work. */
    void checkOptions() {}

    /** Returns the extensions that {@code --out} may have. */
    List<String> extensions() {
        return List.of("json");
    }

    /** Writes the answer to the file of {@code --out}. */
    void save(Reply reply, Path out) {
        OutputFiles.writeText(out, writer -> Json.write(writer, reply.json));
    }

    @Override
    public final Integer call() {
        Budget budget = Budget.time(effort.timeout()).cancelledWhen(terminal().interrupted());
        Budget limit =
                EffortOptions.reading(effort.timeout()).cancelledWhen(terminal().interrupted());
        double tolerance = effort.tolerance();
        checkOptions();
        Path out = output.file();
        if (out != null) {
            OutputPaths.checkFile("--out", out, extensions(), file);
        }
        picture.checkFile(file);
        Pipeline pipeline = plugins.pipeline();
        warnOfIdleOptions();
        SetForm form = SetReader.read(file);
        try (Wiring wiring = Wiring.open(pipeline)) {
            Plugins plugins = wiring.plugins();
            boolean usual = pipeline.enclosure().equals(Pipeline.defaults().enclosure());
            WrittenSet set = new WrittenSet(form, plugins.solver(), usual ? null : plugins.enclosure(), budget);
            Reply reply;
            try {
                reply = Overtime.within(limit, () -> locate(set, tolerance, plugins));
            } catch (Overtime.Expired late) {
                return giveUp(late, out);
            }
            if (!wiring.rigorous()) {
                terminal().say("warning: this rests on answers of the solver that were not checked");
                if (reply.text != null) {
                    reply.json.put("rigorous", false);
                }
            }
            return deliver(
                    reply,
                    out,
                    () -> picture.draw(drawn(form, tolerance), file, plugins.solver(), budget)
                            .forEach(terminal()::say));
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

    private int giveUp(Overtime.Expired late, @Nullable Path out) {
        Map<String, @Nullable Object> json = unanswered();
        if (json == null) {
            throw late;
        }
        Reply reply = reply(json, "Undecided: " + late.getMessage() + ". Try a longer --timeout.", false);
        return deliver(reply, out, () -> warn("nothing is drawn, since the set was not built"));
    }

    private Reply locate(WrittenSet set, double tolerance, Plugins plugins) {
        try {
            return answer(set, tolerance, plugins);
        } catch (InputException fault) {
            throw fault.at(file.toString(), 0);
        }
    }

    private int deliver(Reply reply, @Nullable Path out, Runnable draw) {
        Deliveries deliveries = new Deliveries(terminal());
        if (out != null) {
            deliveries.attempt(() -> save(reply, out));
        }
        if (output.json() || (reply.text == null && out == null)) {
            deliveries.attempt(() -> terminal().printJson(reply.json));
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
    final Reply reply(Map<String, @Nullable Object> json, String line, boolean decided) {
        return new Reply(json, () -> terminal().out().println(line), decided);
    }
}
