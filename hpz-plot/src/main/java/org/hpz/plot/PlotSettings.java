package org.hpz.plot;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.InputException;
import org.hpz.plot.internal.figure.Focus;
import org.hpz.plot.internal.figure.View;
import org.hpz.plot.internal.figure.View.Kind;
import org.hpz.plot.internal.report.PlotFiles;
import org.hpz.reach.Trajectory;
import org.hpz.reach.tooling.Wording;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The settings of a {@link Plot}, which are changed only before the plot that holds them is made. They become a
 * {@link View} of what is to be drawn, or an error that says which of them does not fit it.
 */
final class PlotSettings {
    private static final int WIDTH = 640;
    private static final int DEFAULT_PANELS = 4;
    private static final int MOST_PANELS = 12;
    private static final int DEFAULT_SAMPLES = 8;

    record Points(int width, int height) {}

    final Path file;

    @Nullable
    Kind kind;

    @Nullable
    List<String> axes;

    @Nullable
    List<String> labels;

    @Nullable
    Envelope limits;

    boolean equal;

    @Nullable
    String title;

    @Nullable
    Points size;

    @Nullable
    Integer samples;

    List<Trajectory> trajectories = List.of();
    BooleanSupplier cancelled = () -> false;

    PlotSettings(Path file) {
        this.file = file;
    }

    PlotSettings copy() {
        PlotSettings copy = new PlotSettings(file);
        copy.kind = kind;
        copy.axes = axes;
        copy.labels = labels;
        copy.limits = limits;
        copy.equal = equal;
        copy.title = title;
        copy.size = size;
        copy.samples = samples;
        copy.trajectories = trajectories;
        copy.cancelled = cancelled;
        return copy;
    }

    /** Returns whether nothing that was set depends on the coordinates. */
    boolean isOpen() {
        return axes == null && labels == null && limits == null && !equal && kind != Kind.GAP;
    }

    /** Returns these settings with the kind and the axes of a focus, as far as they are open. There are so many coordinates. */
    PlotSettings focused(Focus focus, int coordinates) {
        boolean report = PlotFiles.isReport(file);
        boolean plane = coordinates > 1 && (report || kind == Kind.PHASE || (kind == null && focus.inPlane()));
        int least = plane || kind == null ? 2 : DEFAULT_PANELS;
        List<Integer> chosen = IntStream.concat(
                        focus.axes().stream().mapToInt(Integer::intValue), IntStream.range(0, least))
                .filter(axis -> axis < coordinates)
                .distinct()
                .limit(plane ? 2 : Math.max(least, focus.axes().size()))
                .boxed()
                .toList();
        PlotSettings changed = copy();
        changed.axes = chosen.stream().map(axis -> String.valueOf(axis + 1)).toList();
        changed.kind = report ? kind : plane ? Kind.PHASE : Objects.requireNonNullElse(kind, Kind.TIME);
        if (size == null && changed.kind == Kind.TIME) {
            changed.size = new Points(
                    WIDTH, heightOverTime(chosen.size() + focus.margins().size()));
        }
        return changed;
    }

    /** Returns these settings for an estimate, which is drawn over time unless a kind is chosen. */
    PlotSettings ofEstimate() {
        if (kind == Kind.GAP) {
            throw new InputException("an estimate has no inner bounds, so it has no gap to draw");
        }
        PlotSettings changed = copy();
        changed.kind = kind == null && !PlotFiles.isReport(file) ? Kind.TIME : kind;
        return changed;
    }

    private static int heightOverTime(int panels) {
        return Math.max(400, 180 + 140 * panels);
    }

    /** Returns the names of coordinates that have none. */
    static List<String> numbered(int dimension) {
        if (dimension == 0) {
            throw new InputException("there are no coordinates to draw");
        }
        return IntStream.rangeClosed(1, dimension).mapToObj(i -> "x" + i).toList();
    }

    /** Takes the names of the states, and those of the outputs, which are drawn in a plane only on request. */
    View ofResult(String model, List<String> shown, List<String> outputs) {
        List<String> states = Stream.concat(shown.stream(), outputs.stream()).toList();
        boolean report = PlotFiles.isReport(file);
        if (report && kind != null) {
            throw new InputException("the report of a result holds every kind of plot, so no kind can be chosen");
        }
        boolean plane = axes == null ? shown.size() > 1 : axes.size() > 1 && states.size() > 1;
        Kind chosen = Objects.requireNonNullElse(kind, report || plane ? Kind.PHASE : Kind.TIME);
        if (chosen == Kind.GAP && (axes != null || labels != null || hasTrajectories())) {
            throw new InputException("a gap plot covers all states, and takes no axes, labels or trajectories");
        }
        List<Integer> drawn = axes(states, first(chosen == Kind.TIME ? DEFAULT_PANELS : 2, states), chosen);
        if (chosen == Kind.PHASE && drawn.size() < 2 && (!report || states.size() > 1)) {
            throw new InputException("a phase plot needs two states as its axes; a time plot draws a single one");
        }
        return view(chosen, model, states, drawn);
    }

    /** Returns the view of steps that no analysis has bounded. */
    View withoutResult(String model, List<String> states, List<String> outputs) {
        if (kind == Kind.GAP) {
            throw new InputException("only a result has a gap to draw");
        }
        return ofResult(model, states, outputs);
    }

    View ofSet(int dimension) {
        List<String> names = numbered(dimension);
        return withoutSteps("", names, first(2, names));
    }

    /** By default it draws the first coordinates that vary. */
    View ofSafeSet(String model, List<String> names, List<Integer> varying) {
        return withoutSteps(
                model, names, varying.isEmpty() ? first(2, names) : varying.subList(0, Math.min(2, varying.size())));
    }

    private View withoutSteps(String name, List<String> names, List<Integer> byDefault) {
        if (kind != null && kind != Kind.PHASE) {
            throw new InputException("a set has no steps, so it has no " + Wording.word(kind) + " plot");
        }
        if (hasTrajectories()) {
            throw new InputException("trajectories go with the steps of a model, not with a set");
        }
        return view(Kind.PHASE, name, names, axes(names, byDefault, Kind.PHASE));
    }

    private boolean hasTrajectories() {
        return samples != null || !trajectories.isEmpty();
    }

    private View view(Kind chosen, String name, List<String> names, List<Integer> drawn) {
        if (equal && (chosen != Kind.PHASE || drawn.size() < 2)) {
            throw new InputException("equal units apply to the plane of two coordinates");
        }
        int height = switch (chosen) {
            case TIME -> heightOverTime(drawn.size());
            case GAP -> 360;
            case PHASE -> drawn.size() == 1 && !PlotFiles.isReport(file) ? 200 : 480;
        };
        Points points = Objects.requireNonNullElse(size, new Points(WIDTH, height));
        return new View(
                chosen,
                labelled(names, drawn),
                drawn,
                Objects.requireNonNullElse(title, name),
                points.width(),
                points.height(),
                limits,
                equal,
                Objects.requireNonNullElse(samples, trajectories.isEmpty() ? DEFAULT_SAMPLES : 0),
                trajectories,
                cancelled);
    }

    private static List<Integer> first(int count, List<String> names) {
        return IntStream.range(0, Math.min(count, names.size())).boxed().toList();
    }

    private List<Integer> axes(List<String> names, List<Integer> byDefault, Kind chosen) {
        if (axes == null) {
            return byDefault;
        }
        List<Integer> drawn = new ArrayList<>();
        for (String word : axes) {
            int index = indexOf(word, names);
            if (drawn.contains(index)) {
                throw new InputException("the axes name '" + names.get(index) + "' twice");
            }
            drawn.add(index);
        }
        int most = chosen == Kind.TIME ? MOST_PANELS : 2;
        if (drawn.size() > most) {
            throw new InputException("a " + Wording.word(chosen) + " plot takes at most " + most
                    + " coordinates as its axes, not " + drawn.size());
        }
        return drawn;
    }

    private static int indexOf(String word, List<String> names) {
        if (names.contains(word)) {
            return names.indexOf(word);
        }
        if (!word.matches("[0-9]{1,9}")) {
            throw new InputException("the axes name an " + Wording.unknown("coordinate", word, names));
        }
        int number = Integer.parseInt(word);
        if (number < 1 || number > names.size()) {
            throw new InputException("the axes count coordinates from 1 to " + names.size() + ", not " + word);
        }
        return number - 1;
    }

    private List<String> labelled(List<String> names, List<Integer> drawn) {
        if (labels == null) {
            return names;
        }
        if (labels.size() != drawn.size()) {
            throw new InputException(
                    "there must be one label for each coordinate drawn: " + drawn.size() + ", not " + labels.size());
        }
        List<String> renamed = new ArrayList<>(names);
        for (int i = 0; i < labels.size(); i++) {
            renamed.set(drawn.get(i), labels.get(i));
        }
        return renamed;
    }
}
