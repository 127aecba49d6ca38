package org.hpz.plot.internal.canvas;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.hpz.plot.internal.canvas.Canvas.Anchor;
import org.hpz.plot.internal.canvas.Canvas.Lettering;
import org.jspecify.annotations.Nullable;

/** A whole picture: a title, verdicts, a stack of panels, a colour scale, a legend and notes. */
public final class Figure {
    private static final double EDGE = 10;
    private static final double TITLE_SIZE = 15;
    private static final double TITLE_ROOM = 22;
    private static final double VERDICT_SIZE = 12.5;
    private static final double VERDICT_ROW = 16;
    private static final int LINES_OF_A_VERDICT = 2;
    private static final double NOTE_SIZE = 11;
    private static final double NOTE_ROW = 15;
    private static final double AXIS_ROOM = 44;
    private static final double BETWEEN_PANELS = 14;
    private static final double SCALE_WIDTH = 12;
    private static final double SMALLEST_PANEL = 20;

    private final String title;
    private final int width;
    private final int height;
    private final List<Panel> panels = new ArrayList<>();
    private final Legend legend = new Legend();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, Color> verdicts = new LinkedHashMap<>();
    private @Nullable Axis scale;
    private boolean equalUnits;

    /** Starts a figure of a size in points. An empty title takes no room. */
    public Figure(String title, int width, int height) {
        this.title = title;
        this.width = width;
        this.height = height;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** Adds a panel below the others, with which it shares the labels of the horizontal axis. */
    public Panel addPanel(Axis across, Axis up) {
        Panel panel = new Panel(across, up);
        panels.add(panel);
        return panel;
    }

    public Legend legend() {
        return legend;
    }

    /** Adds a sentence that the reader must know in order to read the picture rightly. */
    public void note(String sentence) {
        notes.add(sentence);
    }

    /** Adds a finding below the title. */
    public void verdict(String sentence, Color color) {
        verdicts.put(sentence, color);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Shows what the colours of {@link Colors#ramp} stand for. */
    public void colorScale(Axis axis) {
        scale = axis;
    }

    /** Makes a unit as long on both axes. */
    public void equalUnits() {
        equalUnits = true;
    }

    /** Returns what the picture shows, for those who cannot see it. */
    String description() {
        return (title.isEmpty() ? "" : title + ": ")
                + panels.stream().map(Panel::description).collect(Collectors.joining(", "));
    }

    void draw(Canvas canvas) {
        canvas.draw(new Rectangle2D.Double(0, 0, width, height), Pen.fill(Color.WHITE));
        double room = width - 2 * EDGE;
        List<String> lines = notes.stream()
                .flatMap(note -> Typeface.wrap(note, NOTE_SIZE, room).stream())
                .toList();
        List<Map.Entry<String, Color>> findings = findings(room);
        double heading = VERDICT_ROW * findings.size() + (findings.isEmpty() ? 0 : 2);
        double top = EDGE + 2 + (title.isEmpty() ? 0 : TITLE_ROOM) + heading;
        double below = AXIS_ROOM + legend.height(room) + NOTE_ROW * lines.size() + EDGE / 2;
        double gaps = BETWEEN_PANELS * (panels.size() - 1);
        double each = Math.max(SMALLEST_PANEL, (height - top - below - gaps) / panels.size());
        Rectangle2D first = firstArea(top, each);
        double y = first.getY();
        for (int i = 0; i < panels.size(); i++) {
            Rectangle2D area = new Rectangle2D.Double(first.getX(), y, first.getWidth(), first.getHeight());
            panels.get(i).draw(canvas, area, margin(first.getHeight()), i == panels.size() - 1);
            y += first.getHeight() + BETWEEN_PANELS;
        }
        if (!title.isEmpty()) {
            String shown =
                    Typeface.fit(title, TITLE_SIZE, 2 * Math.min(first.getCenterX(), width - first.getCenterX()));
            canvas.text(
                    shown,
                    first.getCenterX(),
                    first.getY() - 10 - heading,
                    new Lettering(TITLE_SIZE, Colors.INK, Anchor.MIDDLE));
        }
        for (int i = 0; i < findings.size(); i++) {
            canvas.text(
                    findings.get(i).getKey(),
                    width / 2.0,
                    first.getY() - 9 - VERDICT_ROW * (findings.size() - 1 - i),
                    new Lettering(VERDICT_SIZE, findings.get(i).getValue(), Anchor.MIDDLE));
        }
        if (scale != null) {
            drawScale(canvas, scale, first);
        }
        y += AXIS_ROOM - BETWEEN_PANELS;
        legend.draw(canvas, EDGE, room, first.getCenterX(), y);
        y += legend.height(room);
        for (String line : lines) {
            y += NOTE_ROW;
            canvas.text(line, width / 2.0, y - 3, new Lettering(NOTE_SIZE, Colors.MUTED, Anchor.MIDDLE));
        }
    }

    private List<Map.Entry<String, Color>> findings(double room) {
        List<Map.Entry<String, Color>> lines = new ArrayList<>();
        verdicts.forEach((sentence, color) -> {
            List<String> own = Typeface.wrap(sentence, VERDICT_SIZE, room);
            for (int i = 0; i < Math.min(LINES_OF_A_VERDICT, own.size()); i++) {
                String rest = String.join(" ", own.subList(i, i + 1 < LINES_OF_A_VERDICT ? i + 1 : own.size()));
                lines.add(Map.entry(Typeface.fit(rest, VERDICT_SIZE, room), color));
            }
        });
        return lines;
    }

    private double margin(double panelHeight) {
        return panels.stream().mapToDouble(p -> p.margin(panelHeight)).max().orElse(0);
    }

    private Rectangle2D firstArea(double top, double tallest) {
        double left = EDGE + margin(tallest);
        double right = scale == null ? 2 * EDGE : 3 * EDGE + SCALE_WIDTH + scaleLabelWidth(scale) + Panel.NAME_SIZE + 6;
        double widest = Math.max(SMALLEST_PANEL, width - left - right);
        double aspect = equalUnits ? panels.get(0).trueAspect() : widest / tallest;
        double panelWidth = Math.max(1, Math.min(widest, tallest * aspect));
        double panelHeight = Math.max(1, Math.min(tallest, widest / aspect));
        // Whole points keep the frame crisp.
        return new Rectangle2D.Double(
                Math.rint(left + (widest - panelWidth) / 2),
                Math.rint(top + (tallest - panelHeight) / 2),
                Math.rint(panelWidth),
                Math.floor(panelHeight));
    }

    private static double scaleLabelWidth(Axis axis) {
        return axis.ticks().apply(10).stream()
                .mapToDouble(tick -> Typeface.width(tick.label(), Panel.TICK_SIZE))
                .max()
                .orElse(0);
    }

    private static void drawScale(Canvas canvas, Axis axis, Rectangle2D beside) {
        double x = beside.getMaxX() + EDGE + 2;
        int bands = 96;
        for (int i = 0; i < bands; i++) {
            // Each band reaches the top, so that no seam shows between two.
            double tall = beside.getHeight() * (bands - i) / bands;
            canvas.draw(
                    new Rectangle2D.Double(x, beside.getY(), SCALE_WIDTH, tall),
                    Pen.fill(Colors.ramp((i + 0.5) / bands)));
        }
        Pen ink = Pen.line(Colors.INK, 0.8);
        canvas.draw(new Rectangle2D.Double(x, beside.getY(), SCALE_WIDTH, beside.getHeight()), ink);
        x += SCALE_WIDTH;
        for (Axis.Tick tick : axis.ticks().apply(Math.max(2, (int) (beside.getHeight() / 40)))) {
            double y = beside.getMaxY() - beside.getHeight() * axis.share(tick.value());
            canvas.draw(new Line2D.Double(x, y, x + 3, y), ink);
            canvas.text(tick.label(), x + 6, y + 4, new Lettering(Panel.TICK_SIZE, Colors.INK, Anchor.START));
        }
        canvas.text(
                axis.name(),
                x + 9 + scaleLabelWidth(axis) + Panel.NAME_SIZE,
                beside.getCenterY(),
                new Lettering(Panel.NAME_SIZE, Colors.INK, Anchor.MIDDLE, true));
    }
}
