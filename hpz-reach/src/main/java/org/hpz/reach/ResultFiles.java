package org.hpz.reach;

import java.nio.file.Path;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.result.ResultReader;
import org.hpz.reach.internal.format.result.ResultTables;
import org.hpz.reach.internal.format.result.ResultWriter;
import org.hpz.reach.internal.format.text.Csv;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.internal.format.text.OutputFiles;

/**
 * Writes and reads results in the formats of the command line.
 *
 * <p>A written bound holds whether it is read as an exact decimal or as a double, so it may lie one double further out
 * than it did in memory. A file is written whole or not at all, and missing folders are made.
 */
public final class ResultFiles {
    private ResultFiles() {}

    /** Returns the JSON document of a result, with all sets that it holds. */
    public static String toJson(Result result) {
        return Json.toText(ResultWriter.toJson(result));
    }

    /** Returns the JSON document of a safe set. */
    public static String toJson(SafeSet safeSet) {
        return Json.toText(ResultWriter.toJson(safeSet));
    }

    /**
     * Writes a result as JSON. If the name ends in {@code .csv}, it writes only a table: of the verdicts if there are
     * any, and otherwise of the bounds.
     *
     * @throws java.io.UncheckedIOException if the file cannot be written
     */
    public static void write(Result result, Path file) {
        if (isCsv(file)) {
            OutputFiles.writeText(file, out -> ResultTables.write(result, new Csv(out)));
        } else {
            Json.write(file, ResultWriter.toJson(result));
        }
    }

    /**
     * Writes a safe set as JSON. If the name ends in {@code .csv}, it writes only a table of the shares.
     *
     * @throws java.io.UncheckedIOException if the file cannot be written
     */
    public static void write(SafeSet safeSet, Path file) {
        if (isCsv(file)) {
            OutputFiles.writeText(file, out -> ResultTables.write(safeSet, new Csv(out)));
        } else {
            Json.write(file, ResultWriter.toJson(safeSet));
        }
    }

    /**
     * Reads the JSON result of {@code reach}, {@code verify} or {@code estimate}, whose parameters follow its outputs.
     * Its claims are taken as they stand, not checked.
     *
     * @throws org.hpz.core.InputException if the file is missing, or is not such a result
     */
    public static Result read(Path file) {
        return ResultReader.result(Documents.read(file));
    }

    /**
     * Reads the JSON result of {@code safe-set} or {@code control}. Its claims are taken as they stand, not checked.
     *
     * @throws org.hpz.core.InputException if the file is missing, or is not such a result
     */
    public static SafeSet readSafeSet(Path file) {
        return ResultReader.safeSet(Documents.read(file));
    }

    private static boolean isCsv(Path file) {
        return OutputFiles.extension(file).equals("csv");
    }
}
