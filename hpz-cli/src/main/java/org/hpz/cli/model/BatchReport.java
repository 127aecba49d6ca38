package org.hpz.cli.model;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.TextTable;
import org.hpz.reach.tooling.JsonAnswer;
import org.hpz.reach.tooling.OutputPaths;
import org.hpz.reach.tooling.TextFile;
import org.hpz.reach.tooling.Wording;
import org.jspecify.annotations.Nullable;

/** The outputs that cover all models of a call. */
record BatchReport(List<Finding> all) {
    int exitCode() {
        return all.stream().mapToInt(Finding::exitCode).reduce(ExitCode.DONE, ExitCode::worse);
    }

    void print(PrintWriter out) {
        TextTable table = new TextTable("file", "exit", "finding");
        all.forEach(one -> table.add(one.file().toString(), String.valueOf(one.exitCode()), one.summary()));
        table.print(out);
    }

    JsonAnswer toJson() {
        List<JsonAnswer> models = new ArrayList<>();
        for (Finding one : all) {
            JsonAnswer model = JsonAnswer.of("file", one.file().toString()).put("exit", one.exitCode());
            JsonAnswer answer = one.answer();
            models.add(answer == null ? model.put("error", one.summary()) : model.putObject("result", answer));
        }
        return JsonAnswer.of("format", "hpz-results").put("version", 1).putAll("models", models);
    }

    void write(Path file) {
        switch (OutputPaths.extension(file)) {
            case "xml" -> TextFile.write(file, JUnitReport.of(all));
            case "csv" -> TextFile.writeCsv(file, rows());
            default -> toJson().write(file);
        }
    }

    private List<List<@Nullable Object>> rows() {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        rows.add(row("file", "property", "verdict", "expected", "finding"));
        for (Finding one : all) {
            if (one.checks().isEmpty()) {
                rows.add(row(one.file(), null, null, null, one.summary()));
            }
            for (Finding.Check check : one.checks()) {
                rows.add(row(
                        one.file(),
                        check.property(),
                        Wording.word(check.verdict()),
                        Wording.word(check.expected()),
                        check.evidence()));
            }
        }
        return rows;
    }

    private static List<@Nullable Object> row(@Nullable Object... cells) {
        return Arrays.asList(cells);
    }
}
