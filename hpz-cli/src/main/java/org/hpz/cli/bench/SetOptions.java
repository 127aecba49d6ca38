package org.hpz.cli.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hpz.benchmarks.SetSuite;
import org.hpz.benchmarks.family.Family;
import org.hpz.cli.option.Numbers;
import org.hpz.core.InputException;
import org.hpz.reach.tooling.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options with which {@code hpz bench} runs questions about sets. */
final class SetOptions {
    @Option(
            names = "--sets",
            description = "Run questions about sets: those of SUITE, or else the built-in families. The timeout is 10 s"
                    + " by default.")
    private boolean sets;

    @Option(
            names = "--family",
            paramLabel = "NAME[:SIZE]",
            split = ",",
            description = "Run these families of sets: sums, intersections, relu, pwa or polynomial.")
    private List<String> families = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the families (default: 1).")
    private @Nullable String seed;

    boolean areChosen() {
        boolean chosen = sets || !families.isEmpty();
        if (seed != null && !chosen) {
            throw new InputException("--seed goes with --sets or --family");
        }
        return chosen;
    }

    void fill(SetSuite suite, List<Path> places) {
        if (places.isEmpty() || !families.isEmpty()) {
            generate().forEach(suite::add);
        }
        places.forEach(suite::add);
    }

    /** Returns the files of each chosen set. */
    List<Map<String, String>> generate() {
        int number = seed == null ? 1 : Numbers.whole("--seed", seed, 0, Integer.MAX_VALUE);
        List<Map<String, String>> files = new ArrayList<>();
        for (String choice : families.isEmpty()
                ? Arrays.stream(Family.values()).map(Wording::word).toList()
                : families) {
            int colon = choice.indexOf(':');
            Family family = Family.named(colon < 0 ? choice : choice.substring(0, colon));
            List<Integer> sizes = colon < 0
                    ? family.sizes()
                    : List.of(Numbers.whole(
                            "the size of " + Wording.word(family),
                            choice.substring(colon + 1),
                            Family.LEAST_SIZE,
                            family.greatestSize()));
            sizes.forEach(size -> files.add(family.files(size, number)));
        }
        return files;
    }
}
