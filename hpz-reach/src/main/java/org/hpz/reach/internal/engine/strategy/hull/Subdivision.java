package org.hpz.reach.internal.engine.strategy.hull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.hpz.core.Interval;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.relaxation.Relaxation;
import org.hpz.reach.internal.relaxation.Slack;
import org.jspecify.annotations.Nullable;

/**
 * Divides a hull into cells: by the guards, then at the kinks and jumps that cost most, and through the arguments of the curves
 * that do. Before each choice it tightens the ranges that matter, by asking the hull.
 */
final class Subdivision {
    /** Past this many cells, a test that is still open counts as both true and false. */
    private static final int MAX_CELLS = 256;

    /** The most forks of one hull beside those at guards, so that a step on which many kinks open stays cheap. */
    private static final int MAX_FORKS = 16;

    /** A fork that leaves one part has only decided a sign. It counts as this share of one, so that those too come to an end. */
    private static final double IDLE_FORK = 0.25;

    /** A range is worth tightening if it costs this share of what is worth a fork. */
    private static final double WORTH_ASKING = 0.1;

    /** It is also worth that share of this cost, where the forks go to still greater ones. */
    private static final double SURELY_MATTERS = 0.02;

    /** A range is tightened to this share of its width. */
    private static final double RANGE_TOLERANCE = 0.03;

    /** The passes for showing a cell empty, as a multiple of those for a range. One that stays is followed to the end. */
    private static final int PRUNING = 2;

    /** A cell with some results, and the fork that would gain most for them. */
    @SuppressWarnings("ArrayRecordComponent") // Drafts are never compared.
    private record Draft(Edge edge, int[] results, int gate, boolean atZero, int side, double gain) {}

    private final SupportSearch search;
    private final Resolution resolution;
    private final double threshold;

    /** The cost up to which a range is not worth tightening. */
    private final double negligible;

    private final List<Double> gains = new ArrayList<>();
    private double forks;

    /** Takes the share of the results' widths that a fork must gain. */
    Subdivision(SupportSearch search, Resolution resolution, double threshold) {
        this.search = search;
        this.resolution = resolution;
        this.threshold = threshold;
        this.negligible =
                WORTH_ASKING * (resolution.forks() == 0 ? resolution.slack() : Math.min(threshold, SURELY_MATTERS));
    }

    /** Returns what each fork was expected to gain, and what the next would have on each edge. */
    List<Double> gains() {
        return gains;
    }

    /** Returns cells that cover one, and on which some tests are decided as far as the forks allow. */
    List<Cell> divide(Cell whole, List<Test> tests) {
        List<Cell> done = new ArrayList<>();
        Deque<Cell> waiting = new ArrayDeque<>(whole.relaxation.isEmpty() ? List.of() : List.of(whole));
        while (!waiting.isEmpty()) {
            Cell cell = waiting.remove();
            Test.Sign open = tests.stream()
                    .map(test -> Slack.firstOpen(cell.relaxation, test))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            if (open == null || done.size() + waiting.size() >= MAX_CELLS) {
                done.add(cell);
            } else {
                waiting.addAll(fork(cell, open.slot(), open.signs()));
            }
        }
        return done;
    }

    /** Returns the parts on which a gate has some signs, and those on which it has the others. */
    private List<Cell> fork(Cell cell, int gate, int signs) {
        List<Cell> parts = new ArrayList<>(2);
        for (int side : new int[] {signs, Test.ANY_SIGN & ~signs}) {
            boolean apart = side == (Test.NEGATIVE | Test.POSITIVE);
            for (int own : apart ? new int[] {Test.NEGATIVE, Test.POSITIVE} : new int[] {side}) {
                addPart(cell, gate, Interval.ENTIRE, own, parts);
            }
        }
        return parts;
    }

    private void addPart(Cell cell, int gate, Interval range, int signs, List<Cell> parts) {
        Overtime.check();
        search.charge(30L * cell.relaxation.circuit().size());
        Cell part = cell.where(gate, range, signs);
        if (search.mayHavePoints(part, PRUNING * resolution.passes())) {
            parts.add(part);
        }
    }

    /** A cell, and the gates of its coordinates after the step. */
    @SuppressWarnings("ArrayRecordComponent") // Starts are never compared.
    record Start(Cell cell, int[] results) {}

    /**
     * Returns edges that cover the images of some cells.
     *
     * @param weights for each result, one over the width that its errors are measured against
     */
    List<Edge> edges(List<Start> starts, double[] weights) {
        PriorityQueue<Draft> drafts = new PriorityQueue<>(Comparator.comparingDouble(draft -> -draft.gain));
        for (Start start : starts) {
            draft(start.cell, start.results, null, weights, resolution.passes(), drafts);
        }
        for (Draft top = drafts.peek(); top != null && isWorthForking(top); top = drafts.peek()) {
            drafts.remove();
            Interval range = top.edge.cell.relaxation.range(top.gate);
            List<Cell> parts = new ArrayList<>();
            if (top.atZero) {
                parts = fork(top.edge.cell, top.gate, top.side);
            } else {
                addPart(top.edge.cell, top.gate, Interval.of(range.lower(), range.midpoint()), Test.ANY_SIGN, parts);
                addPart(top.edge.cell, top.gate, Interval.of(range.midpoint(), range.upper()), Test.ANY_SIGN, parts);
            }
            forks += parts.size() > 1 ? 1 : IDLE_FORK;
            if (parts.size() > 1) {
                gains.add(top.gain);
            }
            for (Cell part : parts) {
                draft(part, top.results, top.edge, weights, 1, drafts);
            }
        }
        List<Edge> edges = new ArrayList<>();
        for (Draft draft : drafts) {
            gains.add(draft.gain);
            search.settle(draft.edge, edges);
        }
        return edges;
    }

    private boolean isWorthForking(Draft draft) {
        return forks < MAX_FORKS && draft.gain > threshold && (draft.atZero || resolution.forks() > 0);
    }

    /** Asks the hull about a cell's ranges only if it is not about to be forked at a sign, which makes most of them idle. */
    private void draft(
            Cell cell, int[] results, @Nullable Edge parent, double[] weights, int passes, Collection<Draft> drafts) {
        Draft draft = draft(cell, results, parent, weights, 0);
        if (draft != null && !(draft.atZero && draft.gain > threshold && forks + drafts.size() < MAX_FORKS)) {
            draft = draft(cell, results, parent, weights, passes);
        }
        if (draft != null) {
            drafts.add(draft);
        }
    }

    /** Tightens a cell and finds its best fork. Returns null if it is found to be empty. */
    private @Nullable Draft draft(Cell cell, int[] results, @Nullable Edge parent, double[] weights, int passes) {
        Relaxation relaxation = cell.relaxation;
        Slack slack = new Slack(relaxation.cone(results), weights);
        for (int gate = 0; gate < slack.gates(); gate++) {
            boolean open =
                    relaxation.range(gate).lower() < 0 && relaxation.range(gate).upper() > 0;
            double cost = slack.ofRange(gate) + (open ? slack.ofSign(gate) : 0);
            if (cost > negligible) {
                tighten(cell, gate, cost, passes);
                if (relaxation.isEmpty()) {
                    return null;
                }
            }
        }
        cell.writeGuards();
        slack = new Slack(relaxation.cone(results), weights);
        search.charge(100L * relaxation.circuit().size());
        int best = -1;
        double gain = 0;
        for (int gate = 0; gate < slack.gates(); gate++) {
            double own = Math.max(slack.ofSign(gate), relaxation.range(gate).isBounded() ? slack.ofRange(gate) : 0);
            best = own > gain ? gate : best;
            gain = Math.max(gain, own);
        }
        return new Draft(
                new Edge(cell, results, parent),
                results,
                best,
                best >= 0 && slack.ofSign(best) == gain,
                best < 0 ? 0 : slack.side(best),
                gain);
    }

    /** Narrows the range of a gate, the more closely the more that it costs. */
    private void tighten(Cell cell, int gate, double cost, int passes) {
        Overtime.check();
        Interval range = cell.relaxation.range(gate);
        double tolerance = range.width() * Math.max(RANGE_TOLERANCE, negligible / cost);
        double upper = search.bound(cell, gate, 1, Double.NEGATIVE_INFINITY, tolerance, passes);
        double lower = -search.bound(cell, gate, -1, Double.NEGATIVE_INFINITY, tolerance, passes);
        boolean some = lower <= upper && lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY;
        if (!some || lower > range.lower() || upper < range.upper()) {
            search.charge(10L * cell.relaxation.circuit().size());
            cell.narrow(gate, some ? Interval.of(lower, upper) : Interval.EMPTY);
        }
    }
}
