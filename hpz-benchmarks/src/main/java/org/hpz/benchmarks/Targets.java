package org.hpz.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.hpz.core.InputException;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;

/** The most that a model's typical and worst {@linkplain Standing ratio} may be, and the least for its inner measure. */
record Targets(double typical, double worst, double inner) {
    static final String FILE = "targets.yaml";

    /** What the models that the file lists as large are allowed. */
    private static final double LARGE_TYPICAL = 1.10;

    private static final double LARGE_WORST = 2;

    /** Returns a model's targets, if the file exists and has the key {@code typical}. */
    static Optional<Targets> read(Path file, String model) {
        return document(file).filter(root -> root.has("typical")).map(root -> {
            DocNode large = root.get("large");
            boolean isLarge = large != null
                    && large.items().stream().anyMatch(name -> name.text().equals(model));
            return new Targets(
                    isLarge ? LARGE_TYPICAL : number(root, "typical"),
                    isLarge ? LARGE_WORST : number(root, "worst"),
                    number(root, "inner"));
        });
    }

    /** A file of this name may be anything else, which must not fail the models beside it. */
    private static Optional<DocNode> document(Path file) {
        try {
            return Files.isRegularFile(file) ? Optional.of(Documents.read(file)) : Optional.empty();
        } catch (InputException other) {
            return Optional.empty();
        }
    }

    private static double number(DocNode root, String key) {
        return root.require(key).decimal().doubleValue();
    }
}
