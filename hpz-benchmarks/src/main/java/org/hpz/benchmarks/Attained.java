package org.hpz.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.reach.Model;
import org.hpz.reach.Result;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.bounds.Gaps;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;

/**
 * The box that simulated trajectories were seen to fill at each step. A sound result contains it, and no result can be
 * narrower.
 *
 * @param between in continuous time, for each step from 1 on the box since the step before
 * @param slack the error of the simulations for each state, if it is more than rounding
 */
record Attained(
        String source,
        List<String> states,
        List<List<Interval>> boxes,
        List<List<Interval>> between,
        List<Double> slack) {
    /** The rounding of the simulations, as a share of a state's largest magnitude. */
    private static final double SLACK = 1e-11;

    /** The same for boxes that come with a slack, which are written to ten digits. */
    private static final double TEN_DIGITS = 1e-9;

    static Attained read(Path file) {
        DocNode root = Documents.read(file).allowKeys("states", "lower", "upper", "modeSequences", "between", "slack");
        List<String> states =
                root.require("states").items().stream().map(DocNode::text).toList();
        List<Double> slack = root.has("slack")
                ? IntStream.range(0, states.size())
                        .mapToObj(i -> entry(root.require("slack"), i, states.size()))
                        .toList()
                : Collections.nCopies(states.size(), 0.0);
        return new Attained(
                file.toString(),
                states,
                readBoxes(root, slack),
                root.has("between") ? readBoxes(root.require("between"), slack) : List.of(),
                slack);
    }

    /** Reads the keys {@code lower} and {@code upper}, each with a row for each step from step 0. */
    static List<List<Interval>> readBoxes(DocNode holder, List<Double> slack) {
        int dimension = slack.size();
        List<DocNode> lower = holder.require("lower").items();
        List<DocNode> upper = holder.require("upper").items();
        if (lower.size() != upper.size() || lower.isEmpty()) {
            throw holder.errorAt("upper", "'lower' has " + lower.size() + " steps, and 'upper' has " + upper.size());
        }
        List<List<Interval>> boxes = new ArrayList<>();
        for (int k = 0; k < lower.size(); k++) {
            List<Interval> box = new ArrayList<>();
            for (int i = 0; i < dimension; i++) {
                double from = entry(lower.get(k), i, dimension);
                double to = entry(upper.get(k), i, dimension);
                // The ends of a point that were rounded inward have crossed.
                if (from - to > 2 * error(Math.abs(from), slack.get(i))) {
                    throw upper.get(k).error("at step " + k + " an upper bound is below its lower bound");
                }
                box.add(from <= to ? Interval.of(from, to) : Interval.point(from / 2 + to / 2));
            }
            boxes.add(box);
        }
        return boxes;
    }

    /** Refuses boxes that were made for another model. */
    void checkFits(Model model) {
        if (!states.equals(model.states())) {
            throw new InputException(source, 0, "its states are " + states + ", but the model's are " + model.states());
        }
        if (boxes.size() <= model.steps()) {
            throw new InputException(
                    source, 0, "it ends at step " + (boxes.size() - 1) + ", but the model has " + model.steps());
        }
    }

    /** Judges the first steps of a result. The bounds between the instants count for soundness alone. */
    Score score(Result result) {
        Score score = score(result.steps().stream().map(StepResult::outer).toList());
        List<List<Interval>> spans = result.steps().stream()
                .skip(1)
                .map(StepResult::span)
                .filter(Objects::nonNull)
                .map(StepResult.Span::outer)
                .toList();
        return new Attained(source, states, between, List.of(), slack)
                        .score(spans)
                        .isUnsound()
                ? new Score(false, score.ratio(), score.lastRatio())
                : score;
    }

    /** Judges the boxes of the first steps. */
    Score score(List<List<Interval>> outer) {
        int steps = Math.min(outer.size(), boxes.size());
        if (steps == 0) {
            return Score.NONE;
        }
        boolean sound = true;
        double worst = Double.NEGATIVE_INFINITY;
        double last = Double.NEGATIVE_INFINITY;
        for (int state = 0; state < states.size(); state++) {
            double magnitude = magnitude(state);
            int own = state;
            double widest = boxes.stream()
                    .mapToDouble(box -> box.get(own).width())
                    .max()
                    .orElse(0);
            double least =
                    Math.max(Gaps.leastWidth(magnitude), between.isEmpty() ? 0 : Gaps.LEAST_OF_GREATEST * widest);
            double error = error(magnitude, slack.get(state));
            for (int k = 0; k < steps; k++) {
                Interval seen = boxes.get(k).get(state);
                Interval bound = outer.get(k).get(state);
                sound &= bound.lower() <= seen.lower() + error && bound.upper() >= seen.upper() - error;
                double ratio = 1 + (bound.width() - seen.width()) / Math.max(seen.width(), least);
                worst = Math.max(worst, ratio);
                last = k == steps - 1 ? Math.max(last, ratio) : last;
            }
        }
        return new Score(sound, worst, last);
    }

    private static double error(double magnitude, double slack) {
        return slack > 0 ? slack + TEN_DIGITS * magnitude : SLACK * magnitude;
    }

    private double magnitude(int state) {
        return boxes.stream()
                .mapToDouble(box -> box.get(state).magnitude())
                .max()
                .orElse(0);
    }

    private static double entry(DocNode row, int index, int dimension) {
        if (row.items().size() != dimension) {
            throw row.error("this row has " + row.items().size() + " numbers, for " + dimension + " states");
        }
        double value = row.items().get(index).decimal().doubleValue();
        if (!Double.isFinite(value)) {
            throw row.error("this row has a number that is too large");
        }
        return value;
    }
}
