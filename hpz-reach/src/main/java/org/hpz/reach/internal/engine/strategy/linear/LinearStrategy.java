package org.hpz.reach.internal.engine.strategy.linear;

import java.util.Objects;
import org.hpz.reach.internal.bounds.BoundTable;
import org.hpz.reach.internal.bounds.Gaps;
import org.hpz.reach.internal.engine.Strategy;
import org.hpz.reach.internal.engine.Workspace;
import org.hpz.reach.internal.flow.affine.AffineFlow;
import org.jspecify.annotations.Nullable;

/** Runs an affine flow with ever shorter steps, until the bounds have settled. Their excess falls with the square of the step. */
public final class LinearStrategy implements Strategy {
    /** The first steps are this many of the flow's shortest time scale long. */
    private static final double FIRST_LENGTH = 1;

    /** The factor between the steps of two runs. The earlier runs together then cost half of the last. */
    private static final int GROWTH = 3;

    /** The bounds have settled once a run moves none by more than this share of the tolerance. The rest is an eighth of that. */
    private static final double SETTLED = 1;

    /** A verdict may hinge on far less. */
    private static final double SETTLED_FOR_MONITORS = 1e-4;

    /** No run is started that would take more work than this, or has more steps in a span. */
    private static final double MOST_WORK = 1e11;

    private static final int MOST_PARTS = 100_000_000;

    /** The least work of a turn, which spares the scheduler's measuring. */
    private static final long LEAST_TURN = 2_000_000;

    private final Workspace workspace;
    private final @Nullable AffineFlow flow;
    private int parts;
    private @Nullable LinearRun run;
    private @Nullable BoundTable before;
    private boolean exhausted;

    /** If it is not wanted, or the model is no affine flow, it is never ready. */
    public LinearStrategy(Workspace workspace, boolean wanted) {
        this.workspace = workspace;
        this.flow = wanted ? AffineFlow.of(workspace.job().transition()) : null;
        double first = flow == null
                ? Double.NaN
                : workspace.job().model().time().spacing().upper() * flow.matrix.greatestNorm() / FIRST_LENGTH;
        this.parts = (int) Math.max(1, Math.ceil(first));
        this.exhausted = !(first < MOST_PARTS);
    }

    /** Returns whether it finds the inner boxes too, as closely as the outer ones. */
    public boolean findsInnerBoxes() {
        return flow != null
                && workspace.goal().boxesCount()
                && LinearRun.isExact(workspace.job().model());
    }

    @Override
    public boolean isReady() {
        return !exhausted;
    }

    @Override
    public double share() {
        return 2;
    }

    @Override
    public long improve(long work) {
        LinearRun current = run == null ? new LinearRun(workspace, Objects.requireNonNull(flow), parts) : run;
        if (current.wholeWork() > MOST_WORK) {
            exhausted = true;
            return 0;
        }
        long done = current.advance(Math.min(Math.max(work, LEAST_TURN), workspace.remaining()));
        workspace.bounds().narrow(current.table);
        run = current.isFinished() ? null : current;
        if (current.isFinished()) {
            exhausted = parts > MOST_PARTS / GROWTH
                    || current.table.lastStep() == 0
                    || (before != null && hasSettled(before, current.table));
            before = current.table;
            parts *= GROWTH;
        }
        return done;
    }

    /** A bound that has got no better, as one that is not finite, has settled too. */
    private boolean hasSettled(BoundTable old, BoundTable table) {
        double share = workspace.job().tolerance() * (workspace.goal().boxesCount() ? SETTLED : SETTLED_FOR_MONITORS);
        for (int i = 0; i < table.states(); i++) {
            double greatest = 0;
            double magnitude = 0;
            for (int k = 0; k <= table.lastStep() && table.isBounded(k); k++) {
                greatest = Math.max(greatest, width(table, k, i));
                magnitude = Math.max(magnitude, Math.abs(table.upperBound(k, i)));
            }
            double least = Math.max(Gaps.LEAST_OF_GREATEST * greatest, Gaps.leastWidth(magnitude));
            for (int k = 0; k <= table.lastStep(); k++) {
                if (width(old, k, i) - width(table, k, i) > share * Math.max(width(table, k, i), least)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static double width(BoundTable table, int k, int state) {
        return table.upperBound(k, state) - table.lowerBound(k, state);
    }
}
