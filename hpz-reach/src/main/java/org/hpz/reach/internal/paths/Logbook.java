package org.hpz.reach.internal.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hpz.core.Interval;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Trajectory;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.paths.exact.Replay;
import org.hpz.reach.internal.paths.exact.Trace;
import org.jspecify.annotations.Nullable;

/** A trajectory, written down step by step. It does not change once it is handed out. */
final class Logbook implements Trajectory {
    /** A state is written down if it is known to this share of its largest magnitude so far. */
    private static final double SHARP = 1e-15;

    private final ModelData model;

    /** The states and parameters of each step. */
    private final List<double[]> points = new ArrayList<>();

    private final List<double[]> inputs = new ArrayList<>();
    private final List<Integer> modes = new ArrayList<>();
    private @Nullable String warning;

    Logbook(ModelData model) {
        this.model = model;
    }

    /**
     * Follows a trace rigorously for as long as its states stay sharp.
     *
     * @param allowance no replay with more bits is started after one that took more operations than this
     */
    static Logbook of(ModelData model, Trace trace, long allowance, Budget budget) {
        Replay replay = new Replay(model, trace);
        while (true) {
            Logbook log = new Logbook(model);
            boolean blurred = log.follow(replay, trace.steps(), budget);
            Replay sharper = blurred && replay.work() < allowance ? replay.sharper(budget) : null;
            if (sharper == null) {
                return log;
            }
            replay = sharper;
        }
    }

    /** Returns whether more precision could get further. */
    private boolean follow(Replay replay, int steps, Budget budget) {
        double[] magnitudes = new double[model.carried()];
        while (!budget.isExpired()) {
            double[] point = new double[magnitudes.length];
            for (int i = 0; i < point.length; i++) {
                Interval value = replay.state(i);
                magnitudes[i] = Math.max(magnitudes[i], Math.max(value.magnitude(), SHARP));
                if (!value.isBounded() || value.width() > 4 * SHARP * magnitudes[i]) {
                    return true;
                }
                point[i] = replay.nearest(i);
            }
            if (replay.step() > 0) {
                addMove(replay.inputs(replay.step() - 1), replay.modes().get(replay.step() - 1));
            }
            points.add(point);
            Replay.Move move = replay.step() < steps ? replay.advance() : null;
            if (move != Replay.Move.TAKEN) {
                return move == Replay.Move.UNDECIDED;
            }
        }
        return false;
    }

    /** Appends the steps of a run that come after the last one here. */
    void extend(Run run, Machine machine) {
        for (int step = points.size(); step <= run.reached(); step++) {
            if (step > 0) {
                double[] values = new double[machine.inputs];
                machine.space.region(step).values(run.path.z, machine.space.offset(step), values, 0);
                addMove(values, run.taken[step - 1]);
            }
            points.add(Arrays.copyOfRange(run.states, step * machine.carried, (step + 1) * machine.carried));
        }
    }

    private void addMove(double[] values, int mode) {
        inputs.add(values);
        modes.add(mode);
    }

    double[] lastPoint() {
        return points.get(lastStep());
    }

    void warn(String text) {
        warning = warning == null ? text : warning + "; " + text;
    }

    @Override
    public int lastStep() {
        return points.size() - 1;
    }

    @Override
    public double[] state(int step) {
        return Arrays.copyOf(points.get(step), model.states().size());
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
