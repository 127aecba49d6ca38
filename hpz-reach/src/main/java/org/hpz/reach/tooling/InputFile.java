package org.hpz.reach.tooling;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hpz.core.InputException;
import org.hpz.reach.Chances;
import org.hpz.reach.Model;
import org.hpz.reach.Models;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.SafeSet;
import org.hpz.reach.Subject;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.document.ReadFiles;
import org.hpz.reach.internal.format.model.ModelDocuments;
import org.hpz.reach.internal.format.result.ChanceReader;
import org.hpz.reach.internal.format.result.ResultReader;
import org.hpz.reach.internal.format.result.ResultWriter;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.jspecify.annotations.Nullable;

/** A file of which it is not known beforehand what it holds. */
public final class InputFile {
    /** A file with none of these keys is taken for a set. */
    private static final List<String> MODEL_KEYS = List.of("states", "initial", "next", "modes", "flow", "steps");

    /** What a file means to be. Only reading it as that shows whether it is valid. */
    public enum Content {
        SET,
        MODEL,
        RESULT,
        /** The regions of a safe set or of a game. */
        SAFE_SET,
        CHANCES
    }

    private final @Nullable DocNode root;

    private InputFile(@Nullable DocNode root) {
        this.root = root;
    }

    public static InputFile read(Path file) {
        return new InputFile(OutputFiles.extension(file).equals("mat") ? null : ModelDocuments.read(file));
    }

    public Content content() {
        if (root == null || !root.isMapping()) {
            return Content.SET;
        }
        if (root.has("format")) {
            return switch (root.require("format").text()) {
                case ResultWriter.SAFE_SET, ResultWriter.CONTROL -> Content.SAFE_SET;
                case ChanceReader.FORMAT -> Content.CHANCES;
                default -> Content.RESULT;
            };
        }
        return MODEL_KEYS.stream().anyMatch(root::has) ? Content.MODEL : Content.SET;
    }

    public Result result() {
        return ResultReader.result(Objects.requireNonNull(root));
    }

    /**
     * Returns the model that a stored result is about, with its overrides and its properties, if all its files are found unchanged.
     * The model's file is looked for from the working directory, and then beside the result. A backward result and an estimate have
     * none, since the model's trajectories do not belong in their pictures.
     */
    public static Optional<Model> modelOf(Result result, Path stored) {
        Subject subject = result.provenance().subject().orElse(null);
        if (subject == null
                || subject.files().isEmpty()
                || List.of("backward", EstimateReport.QUESTION)
                        .contains(subject.options().question())) {
            return Optional.empty();
        }
        try {
            Path named = Path.of(subject.files().get(0).name());
            for (Path file : List.of(named, stored.resolveSibling(String.valueOf(named.getFileName())))) {
                if (Files.isRegularFile(file)
                        && ReadFiles.hash(file).equals(subject.files().get(0).sha256())) {
                    Model model = Models.read(file, subject.overrides());
                    ModelDetails details = ModelDetails.of(model);
                    boolean same = details.changesSince(subject).isEmpty()
                            && model.states().equals(result.states());
                    List<String> asked = result.properties().stream()
                            .map(PropertyResult::name)
                            .toList();
                    return Optional.of(asked.isEmpty() ? model : details.keeping(asked))
                            .filter(found -> same);
                }
            }
            return Optional.empty();
        } catch (InputException | InvalidPathException gone) {
            return Optional.empty();
        }
    }

    public SafeSet safeSet() {
        return ResultReader.safeSet(Objects.requireNonNull(root));
    }

    public Chances chances() {
        return ChanceReader.read(Objects.requireNonNull(root));
    }

    /** Reads the list of texts that is the one member of a JSON object. Messages call the object by a name. */
    public static List<String> strings(String json, String name, String key) {
        return Documents.parse(json, name).allowKeys(key).require(key).items().stream()
                .map(DocNode::text)
                .toList();
    }
}
