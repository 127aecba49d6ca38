package org.hpz.plot.tooling;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.plot.internal.report.Page;
import org.hpz.plot.internal.report.PlotFiles;
import org.jspecify.annotations.Nullable;

/** A report of headline figures, warnings, charts side by side, and tables, in that order. */
public final class ChartPage {
    private record Listing(
            String id,
            String heading,
            List<List<String>> rows,
            @Nullable String remark) {}

    private final String title;
    private final Map<String, Object> facts = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, BenchChart> charts = new LinkedHashMap<>();
    private final List<Listing> tables = new ArrayList<>();

    public ChartPage(String title) {
        this.title = title;
    }

    public void fact(String name, String value) {
        facts.put(name, value);
    }

    /** Adds a headline figure that shows whether all is done. */
    public void progress(String name, long done, long total) {
        facts.put(name, new Page.Badge(done + " of " + total, done == total ? Page.Tone.GOOD : Page.Tone.OPEN));
    }

    /** Adds a headline figure that stands out unless it is zero. */
    public void faults(String name, long count) {
        facts.put(name, count == 0 ? "0" : new Page.Badge(String.valueOf(count), Page.Tone.BAD));
    }

    public void warning(String text) {
        warnings.add(text);
    }

    public void chart(String heading, BenchChart chart) {
        charts.put(heading, chart);
    }

    /** Adds a table whose first row is its header. */
    public void table(String id, String heading, List<List<String>> rows, @Nullable String remark) {
        tables.add(new Listing(id, heading, rows, remark));
    }

    public void write(Path file) {
        Page page = new Page(title);
        page.facts(facts);
        page.warnings(warnings);
        page.columns(() ->
                charts.forEach((heading, chart) -> page.section(heading, () -> page.figure(chart.figure()))));
        for (Listing table : tables) {
            page.section(table.heading, () -> {
                page.table(table.id, table.rows.get(0), table.rows.subList(1, table.rows.size()));
                if (table.remark != null) {
                    page.paragraph(table.remark);
                }
            });
        }
        PlotFiles.write(page, file);
    }
}
