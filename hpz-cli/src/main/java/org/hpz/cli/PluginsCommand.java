package org.hpz.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.hpz.core.spi.Options;
import org.hpz.core.spi.Provider;
import org.hpz.reach.Pipeline;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.internal.plugin.Catalog;
import org.hpz.reach.internal.plugin.Role;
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

    private record Entry(
            Role role,
            String name,
            String description,
            List<Options.Option> options,
            @Nullable String unavailable) {
        /** One broken plug-in does not hide the others. */
        static Entry of(Role role, Provider<?> provider) {
            try {
                return new Entry(
                        role,
                        provider.id(),
                        provider.description().strip(),
                        List.copyOf(provider.options()),
                        provider.whyUnavailable().orElse(null));
            } catch (RuntimeException | LinkageError e) {
                return new Entry(role, provider.id(), provider.getClass().getName(), List.of(), "it failed: " + e);
            }
        }

        boolean isDefault() {
            return name.equals(role.defaultName());
        }

        Map<String, @Nullable Object> toJson() {
            Map<String, @Nullable Object> tree = Json.object("role", role.word(), "name", name, "default", isDefault());
            tree.put("description", description);
            tree.put("available", unavailable == null);
            tree.put("reason", unavailable);
            tree.put(
                    "options",
                    options.stream()
                            .map(option -> Json.object("name", option.name(), "description", option.description()))
                            .toList());
            return tree;
        }
    }

    @Override
    public Integer call() {
        List<Path> path = new ArrayList<>(
                pipeline == null ? List.of() : Pipeline.read(pipeline).pluginPath());
        path.addAll(pluginPath);
        Catalog catalog = Catalog.of(path);
        List<Entry> entries = new ArrayList<>();
        for (Role role : Role.values()) {
            catalog.providers(role).stream()
                    .map(provider -> Entry.of(role, provider))
                    .sorted(Comparator.comparing((Entry entry) -> !entry.isDefault())
                            .thenComparing(Entry::name))
                    .forEach(entries::add);
        }
        if (json) {
            terminal()
                    .printJson(Json.object(
                            "plugins", entries.stream().map(Entry::toJson).toList()));
        } else {
            print(entries, terminal().out());
        }
        return ExitCode.DONE;
    }

    private static void print(List<Entry> entries, PrintWriter out) {
        for (Role role : Role.values()) {
            Table table = new Table("--" + role.word(), "");
            for (Entry entry : entries) {
                if (entry.role() == role) {
                    table.add("  " + entry.name() + (entry.isDefault() ? " (default)" : ""), entry.description());
                    entry.options().forEach(option -> table.add("    " + option.name() + "=", option.description()));
                    if (entry.unavailable() != null) {
                        table.add("    unavailable", entry.unavailable());
                    }
                }
            }
            table.print(out);
            out.println();
        }
        out.println("Options follow a name, as in --enclosure taylor:order=5, with commas between them.");
    }
}
