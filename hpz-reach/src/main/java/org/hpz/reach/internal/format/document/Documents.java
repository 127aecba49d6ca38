package org.hpz.reach.internal.format.document;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import org.hpz.core.InputException;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.text.OutputFiles;

/** Reads a YAML or JSON file, in any usual encoding, as a tree of {@link DocNode}s. */
public final class Documents {
    private static final int HEAD_BYTES = 4096;

    private Documents() {}

    public static DocNode read(Path file) {
        return withinMemory(file.toString(), () -> parse(Encodings.decode(bytes(file)), file.toString()));
    }

    /** Reads text that messages call {@code source}. */
    public static DocNode parse(String text, String source) {
        return opensLikeJson(text) ? JsonTree.parse(text, source) : YamlTree.parse(text, source);
    }

    /** Returns a file's content, unless it is over the limit for its kind. A pipe can be read too. */
    public static byte[] bytes(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file.toString(), 0, "this is a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] head = in.readNBytes(HEAD_BYTES);
            boolean data = isMatFile(head) || opensLikeJson(Encodings.decode(head));
            int limit = data ? Limits.DATA_BYTES : Limits.YAML_BYTES;
            if (Files.size(file) > limit) {
                throw tooLarge(file.toString());
            }
            byte[] rest = in.readNBytes(limit + 1 - head.length);
            if (head.length + rest.length > limit) {
                throw tooLarge(file.toString());
            }
            byte[] all = Arrays.copyOf(head, head.length + rest.length);
            System.arraycopy(rest, 0, all, head.length, rest.length);
            return ReadFiles.note(file.toString(), all);
        } catch (IOException e) {
            throw new InputException(file.toString(), 0, "cannot read the file: " + OutputFiles.reason(e));
        }
    }

    /** Returns whether the first bytes are those of a MATLAB file. */
    public static boolean isMatFile(byte[] head) {
        String start = new String(head, 0, Math.min(head.length, 20), StandardCharsets.ISO_8859_1);
        return start.startsWith("MATLAB ") && start.contains("MAT-file");
    }

    /** Returns the file that a node names, relative to the folder of the file that holds the node. */
    public static Path resolve(Path folder, DocNode name) {
        Path file;
        try {
            file = folder.resolve(name.text());
            if (!Files.exists(file)) {
                // Windows separates folders with a backslash.
                file = folder.resolve(name.text().replace('\\', '/'));
            }
        } catch (InvalidPathException e) {
            throw name.error(Suggestions.quote(name.text()) + " cannot be the name of a file: " + e.getReason());
        }
        if (!Files.isRegularFile(file)) {
            throw name.error("there is no file " + file);
        }
        return file;
    }

    public static Path folderOf(Path file) {
        Path folder = file.getParent();
        return folder == null ? Path.of("") : folder;
    }

    /** A file within the limits can still be too much for a small heap. All that was read is dropped, so this is safe. */
    public static <T> T withinMemory(String source, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (OutOfMemoryError e) {
            throw new InputException(source, 0, "the file does not fit in memory; give Java more with -Xmx");
        }
    }

    static InputException tooLarge(String source) {
        return new InputException(
                source,
                0,
                "the file is too large: the size limit is " + (Limits.YAML_BYTES >> 20) + " MB for YAML and "
                        + (Limits.DATA_BYTES >> 20) + " MB for JSON and .mat");
    }

    public static InputException tooDeep(String source, int line) {
        return new InputException(
                source, line, "the nesting is deeper than the limit of " + Limits.NESTING + " levels");
    }

    static void put(Map<String, DocNode.Entry> entries, DocNode key, DocNode value) {
        DocNode.Entry earlier = entries.putIfAbsent(key.text(), new DocNode.Entry(key, value));
        if (earlier != null) {
            int line = earlier.key().line();
            throw key.error(Suggestions.quote(key.text()) + " is given twice"
                    + (line > 0 ? "; it is also on line " + line : ""));
        }
    }

    /** Returns whether the first things in the text, after any // comments, are a brace and a quote. */
    private static boolean opensLikeJson(String text) {
        int brace = skipBlanks(text, 0);
        return text.startsWith("{", brace) && text.startsWith("\"", skipBlanks(text, brace + 1));
    }

    private static int skipBlanks(String text, int from) {
        boolean inComment = false;
        for (int at = from; at < text.length(); at++) {
            char c = text.charAt(at);
            inComment = c != '\n' && c != '\r' && (inComment || text.startsWith("//", at));
            if (!inComment && !Character.isWhitespace(c)) {
                return at;
            }
        }
        return text.length();
    }
}
