package org.hpz.reach.internal.trajectory.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hpz.core.Interval;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Trajectory;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.jspecify.annotations.Nullable;

/** A trajectory, written down step by step. It does not change once it is handed out. */
public final class RecordedTrajectory implements Trajectory {
    /** A state is written down if it is known to this share of its largest magnitude so far. */
    private static final double SHARP = 1e-15;

    /** A state that is known to this share shows no error in a table or a picture. */
    private static final double USABLE = 1e-6;

    private final ModelData model;

    /** The states and parameters of each step. */
    private final List<double[]> points = new ArrayList<>();

    private final List<double[]> inputs = new ArrayList<>();
    private final List<Integer> modes = new ArrayList<>();
    private @Nullable String warning;

    /** The first step at which a state was not known to the usable share, or -1. */
    private int firstVague = -1;

    public RecordedTrajectory(ModelData model) {
        this.model = model;
    }

    /**
     * Follows a trace rigorously for as long as its states stay sharp.
     *
     * @param allowance no replay with more bits is started after one that took more operations than this
     */
    public static RecordedTrajectory of(Transition transition, Trace trace, long allowance, Budget budget) {
        Replay replay = new Replay(transition, trace);
        while (true) {
            RecordedTrajectory log = new RecordedTrajectory(transition.model());
            boolean blurred = log.follow(replay, trace.steps(), 4 * SHARP, budget);
            Replay sharper = blurred && replay.work() < allowance ? replay.sharper(budget) : null;
            if (sharper == null) {
                return log;
            }
            replay = sharper;
        }
    }

    /** Follows a trace to its end. No precision sharpens a network or a table, so blurred states are written down too. */
    public static RecordedTrajectory whole(Transition transition, Trace trace, Budget budget) {
        RecordedTrajectory best = of(transition, trace, Long.MAX_VALUE, budget);
        Replay replay = new Replay(transition, trace);
        while (replay != null && (best.lastStep() < trace.steps() || best.firstVague >= 0)) {
            RecordedTrajectory log = new RecordedTrajectory(transition.model());
            log.follow(replay, trace.steps(), Double.POSITIVE_INFINITY, budget);
            best = log.lastStep() >= best.lastStep() ? log : best;
            replay = replay.sharper(budget);
        }
        if (best.firstVague >= 0) {
            best.warn("from step " + best.firstVague + " on, its states are known to fewer than six digits");
        }
        if (best.lastStep() < trace.steps()) {
            best.warn("its states could not be written down from step " + (best.lastStep() + 1) + " on");
        }
        return best;
    }

    /** Goes on until a state is wider than a share of its size, and returns whether more precision could get further. */
    private boolean follow(Replay replay, int steps, double blur, Budget budget) {
        double[] magnitudes = new double[model.carried()];
        while (!budget.isExpired()) {
            double[] point = new double[magnitudes.length];
            for (int i = 0; i < point.length; i++) {
                Interval value = replay.state(i);
                magnitudes[i] = Math.max(magnitudes[i], Math.max(value.magnitude(), SHARP));
                if (!value.isBounded() || value.width() > blur * magnitudes[i]) {
                    return true;
                }
                if (firstVague < 0 && value.width() > USABLE * Math.max(USABLE, magnitudes[i])) {
                    firstVague = replay.step();
                }
                point[i] = replay.nearest(i);
            }
            int before = replay.step() - 1;
            append(
                    before < 0 ? new double[0] : replay.inputs(before),
                    before < 0 ? -1 : replay.modes().get(before),
                    point);
            Replay.Move move = replay.step() < steps ? replay.advance() : null;
            if (move != Replay.Move.TAKEN) {
                return move == Replay.Move.UNDECIDED;
            }
        }
        return false;
    }

    /** Appends a step: the inputs and the mode that lead to it, unless it is the first, and its states and parameters. */
    public void append(double[] inputsBefore, int modeBefore, double[] point) {
        if (!points.isEmpty()) {
            inputs.add(inputsBefore);
            modes.add(modeBefore);
        }
        points.add(point);
    }

    public double[] lastPoint() {
        return points.get(lastStep());
    }

    public void warn(String text) {
        warning = warning == null ? text : warning + "; " + text;
    }

    @Override
    public int lastStep() {
        return points.size() - 1;
    }

    @Override
    public double[] state(int step) {
        return Arrays.copyOf(points.get(step), model.shown());
    }

    @Override
    public double[] parameters() {
        return points.isEmpty()
                ? new double[0]
                : Arrays.copyOfRange(points.get(0), model.states().size(), model.carried());
    }

    @Override
    public double[] inputs(int step) {
        return inputs.get(step).clone();
    }

    @Override
    public String mode(int step) {
        return model.modes().get(modes.get(step)).name();
    }

    @Override
    public Optional<String> warning() {
        return Optional.ofNullable(warning);
    }
}
