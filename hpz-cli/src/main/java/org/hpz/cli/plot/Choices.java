package org.hpz.cli.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.cli.Numbers;
import org.hpz.cli.plot.View.Kind;
import org.hpz.cli.plot.geometry.Outlines;
import org.hpz.core.InputException;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.Model;
import org.hpz.reach.SafeSet;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Turns the options into a {@link View} of what is to be drawn, or says which of them does not fit it. */
final class Choices {
    private static final int DEFAULT_PANELS = 4;
    private static final int MOST_PANELS = 12;
    private static final int LEAST_SIZE = 200;
    private static final int MOST_SIZE = 3000;
    private static final int MOST_TRAJECTORIES = 1000;

    private final PlotOptions options;

    Choices(PlotOptions options) {
        this.options = options;
    }

    View ofResult(String model, List<String> states) {
        boolean report = Plots.isReport(options.target());
        if (report && options.kind != null) {
            throw new InputException("--kind does not apply to the report of a result, which holds every kind");
        }
        boolean plane = states.size() > 1
                && (options.axes == null || words(options.axes).size() > 1);
        Kind kind = kind(report || plane ? Kind.PHASE : Kind.TIME, List.of(Kind.PHASE, Kind.TIME, Kind.GAP));
        if (kind == Kind.GAP && (options.axes != null || options.labels != null || options.trajectories != null)) {
            throw new InputException("--kind gap covers all states, and takes no --axes, --labels or --trajectories");
        }
        List<Integer> axes = axes(states, first(kind == Kind.TIME ? DEFAULT_PANELS : 2, states), kind);
        if (kind == Kind.PHASE && axes.size() < 2 && (!report || states.size() > 1)) {
            throw new InputException("a phase plot needs two states, as in --axes X,Y; --kind time draws a single one");
        }
        return view(kind, model, states, axes);
    }

    View ofSet(String name, int dimension) {
        List<String> names =
                IntStream.rangeClosed(1, dimension).mapToObj(i -> "x" + i).toList();
        if (names.isEmpty()) {
            throw new InputException("a set without coordinates cannot be drawn");
        }
        Kind kind = kind(Kind.PHASE, List.of(Kind.PHASE, Kind.LEAVES));
        return withoutSteps(kind, name, names, first(2, names));
    }

    /** By default it draws the first coordinates that vary. */
    View ofSafeSet(SafeSet regions) {
        List<Integer> varying = SafeSetPlot.varying(regions);
        List<Integer> axes =
                varying.isEmpty() ? first(2, regions.variables()) : varying.subList(0, Math.min(2, varying.size()));
        return withoutSteps(kind(Kind.PHASE, List.of(Kind.PHASE)), regions.model(), regions.variables(), axes);
    }

    void checkSafeSet(Model model) {
        List<String> names = Stream.concat(model.states().stream(), model.parameters().stream())
                .toList();
        withoutSteps(kind(Kind.PHASE, List.of(Kind.PHASE)), model.name(), names, first(2, names));
    }

    private View withoutSteps(Kind kind, String title, List<String> names, List<Integer> byDefault) {
        if (options.trajectories != null) {
            throw new InputException("--trajectories applies to the steps of a model, not to a set");
        }
        return view(kind, title, names, axes(names, byDefault, kind));
    }

    private View view(Kind kind, String title, List<String> names, List<Integer> axes) {
        boolean plane = kind != Kind.TIME && kind != Kind.GAP;
        if (options.equal && (!plane || axes.size() < 2)) {
            throw new InputException("--equal applies to a plot of two coordinates");
        }
        int height = kind == Kind.TIME
                ? Math.max(400, 180 + 140 * axes.size())
                : kind == Kind.GAP ? 360 : axes.size() == 1 && !Plots.isReport(options.target()) ? 200 : 480;
        List<String> size = List.of(Objects.requireNonNullElse(options.size, "640x" + height)
                .toLowerCase(Locale.ROOT)
                .split("[x×]", -1));
        if (size.size() != 2) {
            throw new InputException("--size takes a width and a height, as in 640x480, not '" + options.size + "'");
        }
        return new View(
                kind,
                labelled(names, axes),
                axes,
                Objects.requireNonNullElse(options.title, title),
                Numbers.whole("the width of --size", size.get(0), LEAST_SIZE, MOST_SIZE),
                Numbers.whole("the height of --size", size.get(1), LEAST_SIZE, MOST_SIZE),
                limits(),
                options.equal,
                Numbers.whole(
                        "--trajectories", Objects.requireNonNullElse(options.trajectories, "8"), 0, MOST_TRAJECTORIES));
    }

    private Kind kind(Kind byDefault, List<Kind> allowed) {
        String word = options.kind;
        if (word == null) {
            return byDefault;
        }
        List<String> words = allowed.stream().map(Kind::word).toList();
        if (!words.contains(word)) {
            throw new InputException("--kind must be " + String.join(" or ", words) + " here, not '" + word + "'");
        }
        return allowed.get(words.indexOf(word));
    }

    private static List<Integer> first(int count, List<String> names) {
        return IntStream.range(0, Math.min(count, names.size())).boxed().toList();
    }

    private List<Integer> axes(List<String> names, List<Integer> byDefault, Kind kind) {
        if (options.axes == null) {
            return byDefault;
        }
        List<Integer> axes = new ArrayList<>();
        for (String word : words(options.axes)) {
            int index = !names.contains(word) && word.matches("[0-9]+")
                    ? Numbers.whole("a coordinate of --axes", word, 1, names.size()) - 1
                    : names.indexOf(word);
            if (index < 0) {
                throw new InputException("--axes: " + Suggestions.unknown("coordinate", word, names));
            }
            if (axes.contains(index)) {
                throw new InputException("--axes names '" + names.get(index) + "' twice");
            }
            axes.add(index);
        }
        int most = kind == Kind.TIME ? MOST_PANELS : 2;
        if (axes.size() > most) {
            throw new InputException(
                    "--axes takes at most " + most + " coordinates for a " + kind.word() + " plot, not " + axes.size());
        }
        return axes;
    }

    private List<String> labelled(List<String> names, List<Integer> axes) {
        if (options.labels == null) {
            return names;
        }
        List<String> labels = words(options.labels);
        if (labels.size() != axes.size()) {
            throw new InputException(
                    "--labels needs one label for each coordinate drawn: " + axes.size() + ", not " + labels.size());
        }
        List<String> renamed = new ArrayList<>(names);
        for (int i = 0; i < labels.size(); i++) {
            renamed.set(axes.get(i), labels.get(i));
        }
        return renamed;
    }

    private @Nullable Envelope limits() {
        if (options.limits == null) {
            return null;
        }
        double[] ends =
                words(options.limits).stream().mapToDouble(Choices::decimal).toArray();
        if (ends.length != 4 || !isRange(ends[0], ends[1]) || !isRange(ends[2], ends[3])) {
            throw new InputException("--limits takes four numbers X0,X1,Y0,Y1, with X0 clearly below X1 and Y0 clearly"
                    + " below Y1, not '" + options.limits + "'");
        }
        return new Envelope(ends[0], ends[1], ends[2], ends[3]);
    }

    private static boolean isRange(double from, double to) {
        return View.hasWidth(from, to) && Outlines.isDrawable(from) && Outlines.isDrawable(to);
    }

    private static double decimal(String word) {
        try {
            return new BigDecimal(word).doubleValue();
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    private static List<String> words(String list) {
        return Arrays.stream(list.split(",", -1)).map(String::strip).toList();
    }
}
