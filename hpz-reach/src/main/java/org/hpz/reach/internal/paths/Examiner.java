package org.hpz.reach.internal.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expr;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.paths.exact.Replay;
import org.hpz.reach.internal.paths.exact.Trace;
import org.jspecify.annotations.Nullable;

/** Turns paths into exact traces, and confirms the errors of a model that a run suggests. */
final class Examiner {
    private final Machine machine;
    private final Budget budget;
    private final Run rounded;

    Examiner(Machine machine, Budget budget) {
        this.machine = machine;
        this.budget = budget;
        rounded = new Run(machine);
    }

    /**
     * Returns exact constants for the first steps of a path, which are proved to lie in their sets; null if none were found.
     * Afterwards {@link #rounded} follows those constants.
     */
    @Nullable
    Trace spell(Path path, int steps, Spelling spelling) {
        Space space = machine.space;
        rounded.path.set(path);
        double[] z = rounded.path.z;
        List<List<Expr>> blocks = new ArrayList<>();
        for (int block = 0; block <= steps; block++) {
            int at = space.offset(block);
            int size = space.region(block).size();
            List<Expr> point;
            if (space.repeatsSet(block) && Arrays.equals(path.z, at - size, at, path.z, at, at + size)) {
                System.arraycopy(z, at - size, z, at, size);
                point = blocks.get(block - 1);
            } else {
                point = budget.isExpired() ? null : space.region(block).exact(z, at, spelling);
            }
            if (point == null) {
                return null;
            }
            blocks.add(point);
        }
        rounded.simulate(steps);
        List<Integer> modes = new ArrayList<>();
        for (int step = 0; step < steps; step++) {
            modes.add(path.preferredMode(step));
        }
        return new Trace(blocks.get(0), blocks.subList(1, steps + 1), modes, false);
    }

    Run rounded() {
        return rounded;
    }

    /**
     * Looks for a real trajectory near a path that cannot take one of its first steps.
     *
     * @throws InputException if there is one
     */
    void confirmError(Path path, int steps) {
        Path tried = null;
        for (Spelling spelling : Spelling.ALL) {
            Trace trace = spell(path, steps, spelling);
            boolean fresh = tried == null || spelling.symbolic() || !Arrays.equals(tried.z, rounded.path.z);
            if (trace != null && rounded.stopped() && fresh) {
                tried = rounded.path.copy();
                if (follow(trace) == Replay.Move.OVERFLOW) {
                    return;
                }
            }
        }
    }

    private Replay.Move follow(Trace trace) {
        Replay.Move move = Replay.Move.UNDECIDED;
        for (Replay replay = new Replay(machine.model, trace); replay != null; ) {
            move = Replay.Move.TAKEN;
            while (move == Replay.Move.TAKEN && replay.step() < trace.steps() && !budget.isExpired()) {
                move = replay.advance();
            }
            replay = move == Replay.Move.UNDECIDED ? replay.sharper(budget) : null;
        }
        return move;
    }
}
