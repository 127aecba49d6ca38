package org.hpz.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.Subcommand;
import org.hpz.cli.terminal.TextTable;
import org.hpz.reach.Pipeline;
import org.hpz.reach.tooling.Installation;
import org.hpz.reach.tooling.Installation.Offer;
import org.hpz.reach.tooling.JsonAnswer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "plugins",
        description = "List the engines, solvers, enclosures and reductions, with their options.",
        footer = {"%nExamples:", "  hpz plugins", "  hpz plugins --plugin-path my-enclosure.jar"})
final class PluginsCommand extends Subcommand {
    @Option(names = "--plugin-path", paramLabel = "JAR", description = "Look for plug-ins here too. May be repeated.")
    private List<Path> pluginPath = new ArrayList<>();

    @Option(names = "--pipeline", paramLabel = "FILE", description = "Look on this pipeline's plug-in path too.")
    private @Nullable Path pipeline;

    @Option(names = "--json", description = "Print one JSON document in place of the list.")
    private boolean json;

    @Override
    public Integer call() {
        List<Path> path = new ArrayList<>(
                pipeline == null ? List.of() : Pipeline.read(pipeline).pluginPath());
        path.addAll(pluginPath);
        List<Offer> offers = Installation.plugins(path);
        if (json) {
            JsonAnswer.ofAll(
                            "plugins",
                            offers.stream().map(PluginsCommand::toJson).toList())
                    .print(terminal().out());
        } else {
            print(offers, terminal().out());
        }
        return ExitCode.DONE;
    }

    private static JsonAnswer toJson(Offer offer) {
        List<JsonAnswer> options = offer.options().stream()
                .map(option -> JsonAnswer.of("name", option.name()).put("description", option.description()))
                .toList();
        return JsonAnswer.of("role", offer.role())
                .put("name", offer.name())
                .put("default", offer.isDefault())
                .put("description", offer.description())
                .put("available", offer.unavailable() == null)
                .put("reason", offer.unavailable())
                .putAll("options", options);
    }

    private static void print(List<Offer> offers, PrintWriter out) {
        Map<String, TextTable> tables = new LinkedHashMap<>();
        for (Offer offer : offers) {
            TextTable table = tables.computeIfAbsent(offer.role(), role -> new TextTable("--" + role, ""));
            table.add("  " + offer.name() + (offer.isDefault() ? " (default)" : ""), offer.description());
            offer.options().forEach(option -> table.add("    " + option.name() + "=", option.description()));
            if (offer.unavailable() != null) {
                table.add("    unavailable", offer.unavailable());
            }
        }
        for (TextTable table : tables.values()) {
            table.print(out);
            out.println();
        }
        out.println("Options follow a name, as in --enclosure taylor:order=5, with commas between them.");
    }
}
