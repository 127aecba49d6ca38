package org.hpz.cli.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.hpz.benchmarks.Variant;
import org.hpz.cli.option.PluginOptions;
import org.hpz.core.InputException;
import org.hpz.reach.Pipeline;
import org.hpz.reach.tooling.Installation;
import org.hpz.reach.tooling.OutputPaths;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The pipeline options of {@code hpz bench}. Each may be repeated, and every combination is run. */
final class BenchPipelines {
    private static final String DEFAULT = "default";
    private static final String ALL = "all";

    @Option(names = "--pipeline", paramLabel = "FILE", description = "A pipeline file. May be repeated.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--engine", paramLabel = "NAME", description = "An engine, or 'all'. May be repeated.")
    private List<String> engines = new ArrayList<>();

    @Option(names = "--solver", paramLabel = "NAME", description = "A solver, or 'all'. May be repeated.")
    private List<String> solvers = new ArrayList<>();

    @Option(names = "--enclosure", paramLabel = "NAME", description = "An enclosure, or 'all'. May be repeated.")
    private List<String> enclosures = new ArrayList<>();

    @Option(names = "--reduction", paramLabel = "NAME", description = "A reduction, or 'all'. May be repeated.")
    private List<String> reductions = new ArrayList<>();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    List<Path> files() {
        return files;
    }

    /** Returns each combination, labelled with its file's name and its flags' values. */
    List<Variant> variants(Consumer<String> notes) {
        List<Variant> variants = new ArrayList<>();
        for (Path file : files) {
            variants.add(new Variant(OutputPaths.stem(file), plugins.build(Pipeline.read(file).toBuilder())));
        }
        if (variants.isEmpty()) {
            variants.add(new Variant(DEFAULT, plugins.build(Pipeline.defaults().toBuilder())));
        }
        variants = vary(variants, expand("engine", engines, notes), Pipeline.Builder::engine);
        variants = vary(variants, expand("solver", solvers, notes), Pipeline.Builder::solver);
        variants = vary(variants, expand("enclosure", enclosures, notes), Pipeline.Builder::enclosure);
        variants = vary(variants, expand("reduction", reductions, notes), Pipeline.Builder::reduction);
        Set<String> labels = new HashSet<>();
        for (Variant variant : variants) {
            if (!labels.add(variant.label())) {
                throw new InputException("two pipelines would both be called '" + variant.label() + "'");
            }
        }
        return variants;
    }

    /** Replaces 'all' by the plug-ins of a role that can run here, and notes why the others cannot. */
    private List<String> expand(String role, List<String> choices, Consumer<String> notes) {
        if (!choices.contains(ALL)) {
            return choices;
        }
        Set<String> names = new LinkedHashSet<>();
        for (Installation.Offer offer : Installation.plugins(
                plugins.build(Pipeline.defaults().toBuilder()).pluginPath())) {
            if (offer.role().equals(role) && offer.unavailable() == null) {
                names.add(offer.name());
            } else if (offer.role().equals(role)) {
                notes.accept("the " + role + " '" + offer.name() + "' is left out: " + offer.unavailable());
            }
        }
        names.addAll(choices);
        names.remove(ALL);
        return List.copyOf(names);
    }

    private static List<Variant> vary(
            List<Variant> variants,
            List<String> choices,
            BiFunction<Pipeline.Builder, String, Pipeline.Builder> choose) {
        if (choices.isEmpty()) {
            return variants;
        }
        List<Variant> varied = new ArrayList<>();
        for (Variant variant : variants) {
            for (String choice : choices) {
                String label = variant.label().equals(DEFAULT) ? choice : variant.label() + " " + choice;
                varied.add(new Variant(
                        label,
                        choose.apply(variant.pipeline().toBuilder(), choice).build()));
            }
        }
        return varied;
    }
}
