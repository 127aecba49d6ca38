package org.hpz.reach.internal.format.model;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hpz.core.InputException;
import org.hpz.core.internal.text.Numerals;
import org.hpz.reach.Overrides;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.document.Encodings;
import org.hpz.reach.internal.format.sapo.SilReader;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.jspecify.annotations.Nullable;

/** Reads a model's file of any kind as a document. */
public final class ModelDocuments {
    /** The keys under which a text may name a file. */
    private static final Set<String> NAMING_FILES = Set.of("networks", "matrices", "file");
    /** The lists that jsonencode writes without brackets if they have one item. */
    private static final Set<String> LISTS = Set.of("states", "modes", "properties");

    private ModelDocuments() {}

    public static DocNode read(Path file) {
        String source = file.toString();
        return SilReader.isSil(file)
                ? Documents.withinMemory(source, () -> SilReader.parse(Encodings.decode(Documents.bytes(file)), source))
                : Documents.read(file);
    }

    /**
     * Checks a model, and returns its document as it should be written elsewhere.
     *
     * @param destination the folder to which the names of other files are made relative; null makes them absolute
     */
    public static DocNode moved(Path file, @Nullable Path destination) {
        DocNode root = read(file);
        Path folder = Documents.folderOf(file);
        ModelReader.read(
                root,
                "model",
                folder,
                root.isMapping() && !root.has("steps") ? Overrides.NONE.withSteps(0) : Overrides.NONE);
        UnaryOperator<DocNode> rename = name -> {
            Path named = fileNamed(folder, name);
            return named == null
                    ? name
                    : DocNode.scalar(name.source(), name.line(), nameFrom(destination, named), false);
        };
        return withValues(
                withFiles(root, false, rename),
                entry -> LISTS.contains(entry.name()) && !entry.value().isNull()
                        ? DocNode.list(
                                root.source(),
                                entry.value().line(),
                                entry.value().oneOrMore())
                        : entry.value());
    }

    private static DocNode withFiles(DocNode node, boolean naming, UnaryOperator<DocNode> rename) {
        if (node.isScalar()) {
            return naming ? rename.apply(node) : node;
        }
        return node.isMapping()
                ? withValues(
                        node, entry -> withFiles(entry.value(), naming || NAMING_FILES.contains(entry.name()), rename))
                : DocNode.list(
                        node.source(),
                        node.line(),
                        node.items().stream()
                                .map(item -> withFiles(item, naming, rename))
                                .toList());
    }

    private static DocNode withValues(DocNode mapping, Function<DocNode.Entry, DocNode> value) {
        Map<String, DocNode.Entry> entries = new LinkedHashMap<>();
        mapping.entries()
                .forEach(entry -> entries.put(entry.name(), new DocNode.Entry(entry.key(), value.apply(entry))));
        return DocNode.mapping(mapping.source(), mapping.line(), entries);
    }

    /** Returns null for a text that is no file, such as an entry of a matrix. */
    private static @Nullable Path fileNamed(Path folder, DocNode name) {
        try {
            return Numerals.parse(name.text()) == null ? Documents.resolve(folder, name) : null;
        } catch (InputException noFile) {
            return null;
        }
    }

    /** Links among the folders are followed, since a .. would otherwise lead elsewhere. */
    private static String nameFrom(@Nullable Path destination, Path file) {
        Path whole = real(Documents.folderOf(file)).resolve(file.getFileName());
        Path from = destination == null ? null : real(destination);
        Path name = from != null && Objects.equals(from.getRoot(), whole.getRoot()) ? from.relativize(whole) : whole;
        return name.toString().replace(File.separatorChar, '/');
    }

    private static Path real(Path folder) {
        try {
            return folder.toAbsolutePath().toFile().getCanonicalFile().toPath();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot find " + folder + ": " + OutputFiles.reason(e), e);
        }
    }
}
