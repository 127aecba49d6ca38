package org.hpz.plot.tooling;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.plot.internal.figure.View;
import org.hpz.reach.Analysis;
import org.hpz.reach.Counterexample;
import org.hpz.reach.Model;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.StepResult;
import org.hpz.reach.Warning;
import org.hpz.reach.tooling.Columns;
import org.hpz.reach.tooling.ModelDetails;

/** Analyses a model for the sake of its picture, which needs the verdicts of one run and the tight sets of another. */
public final class Survey {
    /** Errors up to this share of the picture do not show. */
    private static final double UNSEEN = 0.01;

    private static final List<Integer> SPLITS = List.of(64, 512, 4096);
    private static final long MOST_LEAVES = 100_000;

    /** All runs that only sharpen the picture get the time that is left, divided by this. */
    private static final int SHARPENING = 6;

    /** A verdict that came at once should not wait long for its picture. */
    private static final Duration MOST_REFINING = Duration.ofSeconds(3);

    private final Model model;
    private final List<Integer> plane;
    private final Function<Model, Analysis> analysis;
    private final Budget clock;
    private double seconds;

    /**
     * Prepares the runs.
     *
     * @param plane the states whose sets are outlined, as {@code Plot.phasePlane} gives them
     * @param analysis gives the settings for the model and for its variants
     * @param clock the time of all runs together
     */
    public Survey(Model model, List<String> plane, Function<Model, Analysis> analysis, Budget clock) {
        this.model = model;
        this.plane = plane.stream().map(Columns.names(model)::indexOf).toList();
        this.analysis = analysis;
        this.clock = clock;
    }

    /** Runs the analyses, with the initial set cut into so many pieces, or into as many as the picture needs. */
    public Result run(OptionalInt pieces) {
        Result verdicts = !ModelDetails.of(model).hasProperties()
                ? null
                : timed(analysis.apply(model)
                        .withTimeout(clock.remaining().dividedBy(2))
                        .verify());
        Result bounds = reach(pieces.orElse(1), clock);
        if (pieces.isEmpty() && !plane.isEmpty()) {
            bounds = sharpened(bounds, spareTime());
        }
        Result judged = verdicts == null ? bounds : verdicts;
        return new Result(
                bounds.model(),
                bounds.states(),
                bounds.status(),
                bounds.gap(),
                bounds.rigorous() && judged.rigorous(),
                seconds,
                Warning.texts(Stream.concat(bounds.warningsWithKinds().stream(), judged.warningsWithKinds().stream())
                        .distinct()
                        .toList()),
                judged.provenance().subject().map(bounds.provenance()::about).orElse(bounds.provenance()),
                bounds.steps(),
                judged.properties());
    }

    /** Returns a result with the sets that a picture of the model would have. It keeps its bounds if they were refined. */
    public Result withSharperSets(Result given) {
        Budget time = spareTime();
        // A verification stops refining at its verdicts. A loose reach has none, and would only be repeated.
        boolean unrefined =
                given.status() != Result.Status.TIGHT && !given.properties().isEmpty();
        Result first = unrefined ? refined(given, time) : given;
        if (first.status() != Result.Status.TIGHT) {
            return first;
        }
        Result sharp = sharpened(first, time);
        if (sharp.steps().size() != first.steps().size()) {
            return first;
        }
        Result bounds = unrefined ? sharp : given;
        List<StepResult> steps = bounds.steps().stream()
                .map(step -> new StepResult(
                        step.k(),
                        step.outer(),
                        step.inner(),
                        step.leaves(),
                        sharp.steps().get(step.k()).set()))
                .toList();
        return withBounds(given, bounds.status(), bounds.gap(), first.rigorous() && sharp.rigorous(), steps);
    }

    private static Result withBounds(
            Result given, Result.Status status, double gap, boolean rigorous, List<StepResult> steps) {
        return new Result(
                given.model(),
                given.states(),
                status,
                gap,
                given.rigorous() && rigorous,
                given.seconds(),
                given.warnings(),
                given.provenance(),
                steps,
                given.properties());
    }

    /** Bounds the steps again. Those up to the counterexamples matter most, and are within reach even where later ones are not. */
    private Result refined(Result given, Budget spare) {
        Budget time = Budget.time(Collections.min(List.of(spare.remaining(), MOST_REFINING)));
        int broken = given.properties().stream()
                .map(PropertyResult::counterexample)
                .filter(Objects::nonNull)
                .mapToInt(Counterexample::step)
                .max()
                .orElse(0);
        Result best = given;
        for (int last :
                broken > 0 && broken < model.steps() ? List.of(broken, model.steps()) : List.of(model.steps())) {
            if (!time.isExpired() && !spare.isExpired()) {
                best = withTighterSteps(best, last, time.remaining().dividedBy(last < model.steps() ? 2 : 1));
            }
        }
        return best;
    }

    private Result withTighterSteps(Result given, int last, Duration time) {
        Result other;
        try {
            other = analysis.apply(ModelDetails.of(model).until(last))
                    .withTimeout(time)
                    .withSets(!plane.isEmpty())
                    .reach();
        } catch (InputException afterTheVerdicts) {
            // A trajectory may well meet an error of the model once it has broken a property.
            return given;
        }
        if (last == model.steps() && other.status() == Result.Status.TIGHT) {
            return withBounds(given, other.status(), other.gap(), other.rigorous(), other.steps());
        }
        List<StepResult> steps = new ArrayList<>(given.steps());
        for (StepResult step : other.steps()) {
            if (step.k() == steps.size()) {
                steps.add(step);
            } else if (isTighter(step, steps.get(step.k()))) {
                steps.set(step.k(), step);
            }
        }
        Result.Status status = steps.size() > model.steps() ? Result.Status.LOOSE : given.status();
        return withBounds(
                given,
                status,
                Math.min(given.gap(), last == model.steps() ? other.gap() : given.gap()),
                other.rigorous(),
                steps);
    }

    private static boolean isTighter(StepResult step, StepResult other) {
        double gain = 0;
        for (int i = 0; i < step.outer().size(); i++) {
            double own = step.outer().get(i).width();
            double rival = other.outer().get(i).width();
            gain += own == rival ? 0 : (rival - own) / (rival + own);
        }
        return gain >= 0;
    }

    private Budget spareTime() {
        return Budget.time(clock.remaining().dividedBy(SHARPENING)).cancelledWhen(clock::isExpired);
    }

    private Result reach(int pieces, Budget time) {
        return timed(analysis.apply(ModelDetails.of(model).divided(pieces))
                .withTimeout(time.remaining())
                .withSets(!plane.isEmpty())
                .reach());
    }

    private Result timed(Result result) {
        seconds += result.seconds();
        return result;
    }

    /** Splits for as long as errors show and shrink. With inputs, errors cannot be told from what the inputs add. */
    private Result sharpened(Result first, Budget time) {
        Result best = first;
        for (int pieces : SPLITS) {
            double blur = blur(best);
            if (!model.inputs().isEmpty()
                    || best.status() != Result.Status.TIGHT
                    || blur <= UNSEEN
                    || pieces * (model.steps() + 1L) > MOST_LEAVES
                    || time.isExpired()) {
                break;
            }
            Result finer = reach(pieces, time);
            if (finer.status() == Result.Status.TIGHT && blur(finer) < blur) {
                best = finer;
            }
        }
        return best;
    }

    /** Returns the most by which a leaf's errors widen it, as a share of the picture. */
    private double blur(Result result) {
        double blur = 0;
        List<StepResult> steps =
                plane.stream().allMatch(axis -> axis < model.states().size())
                        ? result.steps()
                        : Columns.sets(result.steps(), model, clock::isExpired);
        for (int axis : plane) {
            Interval whole = Interval.EMPTY;
            double widest = 0;
            for (StepResult step : steps) {
                whole = whole.hull(step.outer().get(axis));
                for (Part part :
                        step.set() == null ? List.<Part>of() : step.set().parts()) {
                    widest = Math.max(widest, errorWidth(part.values().get(axis)));
                }
            }
            blur = Math.max(blur, View.hasWidth(whole.lower(), whole.upper()) ? widest / whole.width() : 0);
        }
        return blur;
    }

    /** Without inputs, the independent generators are the errors of earlier steps. Without a head they are the set itself. */
    private static double errorWidth(Polynomial row) {
        double radius = row.error();
        for (int term = row.basis().headSize();
                row.basis().headFactorCount() > 0 && term < row.basis().size();
                term++) {
            radius += Math.abs(row.coefficient(term));
        }
        return Math.min(2 * radius, row.range().width());
    }
}
