package org.hpz.reach.tooling;

import java.nio.file.Path;
import java.util.List;
import org.hpz.reach.internal.format.text.Csv;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.jspecify.annotations.Nullable;

/** Writes the command's own files, each whole or not at all. */
public final class TextFile {
    private TextFile() {}

    public static void write(Path file, String text) {
        OutputFiles.writeText(file, text);
    }

    /** Writes a table of texts and numbers, in which null is an empty cell. No text becomes a spreadsheet's formula. */
    public static void writeCsv(Path file, List<List<@Nullable Object>> rows) {
        OutputFiles.writeText(file, out -> {
            Csv csv = new Csv(out);
            for (List<@Nullable Object> row : rows) {
                csv.row(row);
            }
        });
    }
}
