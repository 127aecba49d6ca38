package org.hpz.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hpz.core.InputException;
import org.hpz.reach.Model;
import org.hpz.reach.Models;
import org.hpz.reach.Verdict;
import org.hpz.reach.tooling.Wording;

/**
 * A differential equation of ARCH-COMP's category for neural-network control. The model is built in, and its network is not.
 *
 * @param truth unsafe if some property is broken, and safe if all hold
 */
public record ArchBenchmark(String name, Verdict truth) {
    private static final Pattern NETWORK = Pattern.compile("[\\w-]+/[\\w/-]+\\.(onnx|mat)");

    /** Returns those with some names, or all if there is no name. */
    public static List<ArchBenchmark> named(List<String> names) {
        Map<String, ArchBenchmark> all = new LinkedHashMap<>();
        Suite.text("arch.txt")
                .lines()
                .map(line -> line.split(" ", 2))
                .forEach(words -> all.put(
                        words[0], new ArchBenchmark(words[0], Verdict.valueOf(words[1].toUpperCase(Locale.ROOT)))));
        for (String name : names) {
            if (!all.containsKey(name)) {
                throw new InputException(Wording.unknown("model", name, all.keySet()));
            }
        }
        return all.values().stream()
                .filter(benchmark -> names.isEmpty() || names.contains(benchmark.name))
                .toList();
    }

    /** Reads the model, with its network from the competition's folder {@code benchmarks}. */
    public Model model(Path folder) {
        return Models.parse(NETWORK.matcher(Suite.text("arch/" + name + ".yaml"))
                .replaceAll(network -> Matcher.quoteReplacement(quoted(folder, network.group()))));
    }

    private static String quoted(Path folder, String network) {
        Path file = folder.resolve(network);
        if (!Files.isRegularFile(file)) {
            throw new InputException(
                    folder.toString(),
                    0,
                    "it has no " + network + "; name the folder 'benchmarks' of verivital/ARCH-COMP2025");
        }
        return Suite.quoted(file);
    }
}
