package org.hpz.plot.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hpz.plot.internal.canvas.Markup.escape;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.plot.internal.canvas.SvgCanvas;
import org.hpz.reach.Provenance;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.tooling.Wording;

/** One HTML file that needs no other. Every text that it is given stays text. */
public final class Page {
    /** How a badge is coloured. */
    public enum Tone {
        GOOD,
        BAD,
        OPEN
    }

    /** A cell of a table that stands out. */
    public record Badge(String text, Tone tone) {}

    /** A cell of a table whose lines show on request. */
    record Details(String summary, List<String> lines) {}

    private final String title;
    private final StringBuilder body = new StringBuilder();
    private final List<String> notes = new ArrayList<>();
    private int figures;

    public Page(String title) {
        this.title = title;
        body.append(element("h1", title));
    }

    /** Adds the headline figures, each a text or a badge under its name. */
    public void facts(Map<String, ?> facts) {
        body.append("<dl class=\"facts\">");
        facts.forEach(
                (name, value) -> body.append("<div>" + element("dt", name) + "<dd>" + cell(value) + "</dd></div>"));
        body.append("</dl>\n");
    }

    public void warnings(List<String> warnings) {
        warnings.forEach(warning -> body.append("<p class=\"warning\">" + escape(warning) + "</p>\n"));
    }

    public void paragraph(String text) {
        body.append(element("p", text));
    }

    public void section(String heading, Runnable content) {
        body.append("<section>").append(element("h2", heading));
        content.run();
        body.append("</section>\n");
    }

    /** Lays out sections side by side, where the window is wide enough. */
    public void columns(Runnable sections) {
        body.append("<div class=\"columns\">\n");
        sections.run();
        body.append("</div>\n");
    }

    /** Adds a table of texts, badges and details. */
    public void table(String id, List<String> header, List<? extends List<?>> rows) {
        body.append("<div class=\"scroll\"><table id=\"" + id + "\"><thead><tr>");
        header.forEach(name -> body.append(element("th", name)));
        body.append("</tr></thead><tbody>\n");
        for (List<?> row : rows) {
            body.append("<tr>");
            row.forEach(value -> body.append("<td>" + cell(value) + "</td>"));
            body.append("</tr>\n");
        }
        body.append("</tbody></table></div>\n");
    }

    public void figure(Figure figure) {
        body.append(svg(figure));
    }

    /** Adds figures of which one shows at a time, and a list to choose it from. */
    void choice(String id, String label, List<String> options, List<Figure> views) {
        body.append("<label class=\"choice\">" + escape(label) + " <select id=\"" + id + "\" autocomplete=\"off\">");
        options.forEach(option -> body.append(element("option", option)));
        body.append("</select></label>\n<div id=\"" + id + "-views\">\n");
        for (int i = 0; i < views.size(); i++) {
            body.append(i == 0 ? "<div>" : "<div hidden>")
                    .append(svg(views.get(i)))
                    .append("</div>\n");
        }
        body.append("</div>\n");
    }

    /** Adds the slider, with what its script shows for each step. */
    void slider(List<?> steps) {
        body.append(resource("slider.html"))
                // Inside a script element only "<" can start anything, and JSON has it only within strings.
                .append("<script type=\"application/json\" id=\"steps\">")
                .append(Json.toText(steps).replace("<", "\\u003c"))
                .append("</script>\n");
    }

    void pipeline(Provenance provenance) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("engine", provenance.engine(), "", ""));
        rows.add(plugIn("solver", provenance.solver(), provenance));
        rows.add(plugIn("enclosure", provenance.enclosure(), provenance));
        rows.add(plugIn("reduction", provenance.reduction(), provenance));
        rows.add(List.of("hpz", provenance.version(), "", ""));
        section("Pipeline", () -> table("pipeline", List.of("role", "choice", "calls", "seconds"), rows));
    }

    private static List<String> plugIn(String role, String choice, Provenance provenance) {
        return provenance.usage().stream()
                .filter(usage -> usage.role().equals(role))
                .findFirst()
                .map(usage -> List.of(role, choice, String.valueOf(usage.calls()), Wording.number(usage.seconds(), 2)))
                .orElse(List.of(role, choice, "", ""));
    }

    /** Returns the notes of the first figure, which is the one that was asked for. */
    List<String> notes() {
        return notes;
    }

    String html() {
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
                style-src 'unsafe-inline'; script-src 'unsafe-inline'">
                <link rel="icon" href="data:,">
                """ + element("title", title) + "\n<style>\n" + resource("report.css") + "</style>\n</head>\n<body>\n"
                + body + "<script>\n" + resource("report.js") + "</script>\n</body>\n</html>\n";
    }

    private String svg(Figure figure) {
        if (figures == 0) {
            notes.addAll(figure.notes());
        }
        return SvgCanvas.render(figure, "figure-" + figures++);
    }

    private static String cell(Object value) {
        if (value instanceof Badge badge) {
            return "<span class=\"badge " + badge.tone + "\">" + escape(badge.text) + "</span>";
        }
        if (value instanceof Details details) {
            List<String> lines =
                    details.lines.stream().map(line -> element("div", line)).toList();
            return "<details>" + element("summary", details.summary) + String.join("", lines) + "</details>";
        }
        return escape(value.toString());
    }

    private static String element(String name, String text) {
        return "<" + name + ">" + escape(text) + "</" + name + ">";
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
