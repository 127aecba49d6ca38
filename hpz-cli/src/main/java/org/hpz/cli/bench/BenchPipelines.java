package org.hpz.cli.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.hpz.benchmarks.Variant;
import org.hpz.cli.option.PluginOptions;
import org.hpz.core.InputException;
import org.hpz.reach.Pipeline;
import org.hpz.reach.tooling.OutputPaths;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The pipeline options of {@code hpz bench}. Each may be repeated, and every combination is run. */
final class BenchPipelines {
    private static final String DEFAULT = "default";

    @Option(names = "--pipeline", paramLabel = "FILE", description = "A pipeline file. May be repeated.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--engine", paramLabel = "NAME", description = "An engine. May be repeated.")
    private List<String> engines = new ArrayList<>();

    @Option(names = "--solver", paramLabel = "NAME", description = "A solver. May be repeated.")
    private List<String> solvers = new ArrayList<>();

    @Option(names = "--enclosure", paramLabel = "NAME", description = "An enclosure. May be repeated.")
    private List<String> enclosures = new ArrayList<>();

    @Option(names = "--reduction", paramLabel = "NAME", description = "A reduction. May be repeated.")
    private List<String> reductions = new ArrayList<>();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    List<Path> files() {
        return files;
    }

    /** Returns each combination, labelled with its file's name and its flags' values. */
    List<Variant> variants() {
        List<Variant> variants = new ArrayList<>();
        for (Path file : files) {
            variants.add(new Variant(OutputPaths.stem(file), plugins.build(Pipeline.read(file).toBuilder())));
        }
        if (variants.isEmpty()) {
            variants.add(new Variant(DEFAULT, plugins.build(Pipeline.defaults().toBuilder())));
        }
        variants = vary(variants, engines, Pipeline.Builder::engine);
        variants = vary(variants, solvers, Pipeline.Builder::solver);
        variants = vary(variants, enclosures, Pipeline.Builder::enclosure);
        variants = vary(variants, reductions, Pipeline.Builder::reduction);
        Set<String> labels = new HashSet<>();
        for (Variant variant : variants) {
            if (!labels.add(variant.label())) {
                throw new InputException("two pipelines would both be called '" + variant.label() + "'");
            }
        }
        return variants;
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
