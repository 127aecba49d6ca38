package org.hpz.reach.internal.question.control;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hpz.core.Interval;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.question.invariant.Boxes;

/** Random plays, which tell about how far the states range. No proof depends on them. */
final class Scouts {
    private static final int PLAYS = 101;
    /** How long an endless play is followed, and any other at most. */
    private static final int ENDLESS_STEPS = 100;

    private static final int MOST_STEPS = 2000;

    private Scouts() {}

    /** Returns a length for each axis. */
    static double[] scales(Arena arena, List<Interval> start, Budget budget) {
        Random random = new Random(1);
        double[][] spans = new double[PLAYS][];
        Arrays.setAll(spans, play -> play(arena, start, random, budget));
        double[] scales = new double[start.size()];
        Arrays.setAll(scales, axis -> {
            double[] sorted = Arrays.stream(spans)
                    .mapToDouble(span -> span[axis])
                    .sorted()
                    .toArray();
            // The widest play counts, unless it has blown up.
            double usual = Math.min(sorted[PLAYS - 1], 4 * sorted[PLAYS / 2]);
            return usual > 1e-12 * start.get(axis).magnitude() && Double.isFinite(usual) ? usual : 1;
        });
        return scales;
    }

    private static double[] play(Arena arena, List<Interval> start, Random random, Budget budget) {
        Referee referee = arena.referee;
        List<Interval> parameters = arena.parameters.samples().get(0);
        List<Interval> state = start.stream()
                .map(side -> Interval.point(side.lower() + random.nextDouble() * (side.upper() - side.lower())))
                .toList();
        double[] spans = new double[start.size()];
        int move = random.nextInt(arena.moves.size());
        int last = referee.isEndless() ? ENDLESS_STEPS : Math.min(MOST_STEPS, referee.lastStage());
        for (int k = 0; k <= last && !budget.isExpired(); k++) {
            for (int axis = 0; axis < spans.length; axis++) {
                spans[axis] = Math.max(
                        spans[axis], start.get(axis).hull(state.get(axis)).width());
            }
            int stage = Math.min(k, referee.lastStage());
            move = random.nextInt(4) == 0 ? random.nextInt(arena.moves.size()) : move;
            List<List<Interval>> inputs = arena.inputs(stage).samples();
            List<Interval> input = inputs.get(random.nextInt(inputs.size()));
            List<List<Interval>> next = arena.pieces
                    .on(state, Interval.point(k))
                    .roughImages(Arena.variables(state, parameters, input, arena.moves.box(move), Interval.point(k)));
            if (next.isEmpty()
                    || !Boxes.isBounded(next.get(0))
                    || referee.rule(state, parameters, stage, GameCell.CLEAR).mayBreak()) {
                break;
            }
            state = next.get(0).stream()
                    .map(side -> Interval.point(side.midpoint()))
                    .toList();
        }
        return spans;
    }
}
