package org.hpz.reach.internal.format.set;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.InputException;
import org.hpz.core.internal.text.Scope;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.document.Encodings;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.format.matlab.MatReader;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.SetForm;

/** Reads set files of any kind, and follows the {@code file:} references of one set or model within limits. */
public final class SetReader {
    private record Request(Path file, List<String> coordinates) {}

    /** A file's set, with the weight and the height that it would have with its own references written out. */
    private record Loaded(SetForm form, long weight, int height) {}

    private final Map<Request, Loaded> loaded = new HashMap<>();

    /** The files that are being read, outermost first: their real paths and their names as given. */
    private final Map<Path, String> open = new LinkedHashMap<>();

    private long weight;
    private long repeated;
    private int deepest;

    /** Reads a YAML, JSON or .mat file. */
    public static SetForm read(Path file) {
        return Documents.withinMemory(file.toString(), () -> new SetReader().load(file, List.of(), 0));
    }

    /** Reads the text of a set file. Files that it names are relative to the folder. */
    public static SetForm parse(String text, String source, Path folder) {
        return new SetReader().document(Documents.parse(text, source), folder, List.of(), 0);
    }

    /** Reads a set within another document. */
    public static SetForm read(DocNode set) {
        return new SetReader().document(set, Documents.folderOf(Path.of(set.source())), List.of(), 0);
    }

    /** Reads the file that a node names. Each file is read once, however often it is named. */
    SetForm include(DocNode name, Path folder, List<String> coordinates, int depth) {
        Path file = Documents.resolve(folder, name);
        Path real = realPath(file, name);
        if (open.containsKey(real)) {
            List<String> cycle = new ArrayList<>(open.values());
            cycle.add(file.toString());
            throw name.error("the files refer to each other in a cycle: " + String.join(" -> ", cycle));
        }
        if (open.size() >= Limits.FILE_DEPTH) {
            throw name.error("files refer to files deeper than the limit of " + Limits.FILE_DEPTH + " levels");
        }
        // What a file names is relative to where it was found, which a link can make differ from where it is.
        Path home = realPath(Documents.folderOf(file).toAbsolutePath(), name);
        Request request = new Request(home.resolve(file.getFileName()), coordinates);
        Loaded known = loaded.get(request);
        if (known != null) {
            return reuse(known, name, depth);
        }
        long before = weight;
        int outer = deepest;
        deepest = depth;
        open.put(real, file.toString());
        SetForm form = load(file, coordinates, depth);
        open.remove(real);
        loaded.put(request, new Loaded(form, weight - before, deepest - depth));
        deepest = Math.max(outer, deepest);
        return form;
    }

    /** Notes that a set lies so many sets deep. */
    void descend(DocNode set, int depth) {
        deepest = Math.max(deepest, depth);
        if (depth > Limits.NESTING) {
            throw Documents.tooDeep(set.source(), set.line());
        }
    }

    private SetForm reuse(Loaded known, DocNode name, int depth) {
        weight += known.weight();
        repeated += known.weight();
        if (repeated > Limits.REPEATED) {
            throw name.error("files that are used more than once repeat more than the limit of " + Limits.REPEATED
                    + " characters");
        }
        descend(name, depth + known.height());
        return known.form();
    }

    private SetForm load(Path file, List<String> coordinates, int depth) {
        if (OutputFiles.extension(file).equals("sil")) {
            throw new InputException(file.toString(), 0, "this is a model, but a set is needed here");
        }
        byte[] bytes = Documents.bytes(file);
        weight += bytes.length;
        if (Documents.isMatFile(bytes) || OutputFiles.extension(file).equals("mat")) {
            return MatReader.read(bytes, file.toString());
        }
        DocNode root = Documents.parse(Encodings.decode(bytes), file.toString());
        return document(root, Documents.folderOf(file), coordinates, depth);
    }

    private SetForm document(DocNode root, Path folder, List<String> coordinates, int depth) {
        if (root.isMapping() && root.has("states")) {
            throw root.error("this is a model or a result, but a set is needed here");
        }
        return new SetFormReader(this, folder, new Values(new Scope())).top(root, coordinates, depth);
    }

    private static Path realPath(Path file, DocNode name) {
        try {
            return file.toRealPath();
        } catch (IOException e) {
            throw name.error("cannot read " + file + ": " + OutputFiles.reason(e));
        }
    }
}
