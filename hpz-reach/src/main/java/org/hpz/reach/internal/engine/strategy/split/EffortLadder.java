package org.hpz.reach.internal.engine.strategy.split;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.hpz.core.Basis;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.reach.internal.flow.step.Pace;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.post.InitialLeaf;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/** The effort that a job starts with, and the ways to raise it. What the user has fixed stays fixed. */
public final class EffortLadder {
    /** The limits that the user has set. */
    public record Fixed(OptionalInt generators, OptionalInt leaves) {}

    /** Order 4 decides most smooth models in one run, and beyond order 7 splitting is always cheaper. */
    private static final int FIRST_ORDER = 4;

    private static final int HIGHEST_ORDER = 7;

    /** The sizes of a head that is chosen at first, and that the order may be raised to. A product takes about its square. */
    private static final int FIRST_SIZE = 60;

    private static final int LARGEST_SIZE = 2000;

    /** A flow's errors add up over many inner steps, so a first run at a low order would mostly be lost. */
    private static final int FIRST_FLOW_SIZE = 130;

    /** A lost run shows a gain only in whole steps, so it tries so many more orders at once where the head stays small. */
    private static final int LOST_LEAP = 3;

    /** A higher order takes the tolerance of a flow along down to this, below which the time is seldom at fault. */
    private static final double FINEST_LEAP = 5e-4;

    /** The most coefficients that a leaf, and all leaves of a piece's step, should hold: 16 and 64 MB. */
    private static final long LEAF_COEFFICIENTS = 2_000_000;

    private static final long STEP_COEFFICIENTS = 8_000_000;

    /** With inputs, leaves are merged anyway, and start with one rung less. */
    private static final int FIRST_LEAVES = 512;

    private static final int MOST_LEAVES = 8192;
    private static final int MOST_GENERATORS = 4096;

    /** A flow adds errors at each inner step, and generators cost little beside its series, so it starts with this many times as many. */
    private static final int FLOW_GENERATORS = 2;

    /** The factor between two rungs. A smaller one would seldom gain enough to be kept. */
    private static final int GROWTH = 4;

    private final Fixed fixed;
    private final int factors;
    private final int rows;
    private final boolean hasInputs;
    private final boolean hasNetwork;
    private final boolean curved;
    private final int fixedOrder;
    private final boolean flows;
    private final double tolerance;

    EffortLadder(PostOperator post, List<InitialLeaf> roots, Fixed fixed, boolean hasInputs, double tolerance) {
        this.tolerance = tolerance;
        this.flows = post.transition().isContinuous();
        this.fixed = fixed;
        ModelData model = post.transition().model();
        InitialLeaf widest = null;
        for (InitialLeaf root : roots) {
            widest = widest == null || root.factors() > widest.factors() ? root : widest;
        }
        this.factors = widest == null ? 0 : widest.factors();
        this.rows = model.carried();
        this.hasInputs = hasInputs;
        boolean network = false;
        // The time at which a flow meets a guard is not linear in the states.
        boolean bent = flows && post.transition().isBranching();
        for (Node node : post.transition().program().nodes()) {
            network |= node.op() == Node.Op.CALL;
            bent |= node.op() != Node.Op.VARIABLE
                    && node.op() != Node.Op.AFFINE
                    && node.op() != Node.Op.IF
                    && node.kinkSlot() < 0;
            bent |= flows && (node.op() == Node.Op.IF || node.kinkSlot() >= 0);
        }
        this.hasNetwork = network;
        this.curved = bent;
        this.fixedOrder = widest == null ? 0 : orderOfEnclosure(post.algebra(), widest);
    }

    /** Returns the order that the enclosure answers in whatever it is given, or 0 if it has none. */
    private static int orderOfEnclosure(LeafAlgebra algebra, InitialLeaf root) {
        int[] answers = new int[2];
        for (int order = 1;
                order <= 2 && root.factors() > 0 && !algebra.budget().isExpired();
                order++) {
            ReachLeaf probe =
                    root.leaf(root.whole(), TaylorModels.affordable(root.factors(), order, LARGEST_SIZE), algebra);
            if (probe != null && probe.basis().order() == order) {
                List<Polynomial> image = algebra.enclose(
                        probe, new ProgramBuilder(probe.values().size()).build().slice(0));
                boolean same = image.get(0).basis().headFactorCount() == root.factors();
                answers[order - 1] = same && image.get(0).basis().order() != order
                        ? image.get(0).basis().order()
                        : 0;
            }
        }
        return Math.max(answers[0], answers[1]);
    }

    /** Returns the most factors of an initial leaf. */
    int factors() {
        return factors;
    }

    Effort first() {
        int order = TaylorModels.affordable(factors, curved ? FIRST_ORDER : 2, flows ? FIRST_FLOW_SIZE : FIRST_SIZE);
        order = fixedOrder > 0
                ? fixedOrder
                : Math.max(order, curved ? TaylorModels.affordable(factors, 2, LARGEST_SIZE / 8) : 1);
        int generators = fixed.generators()
                .orElse(Math.max(16, Math.min(8 * rows, 2 * rows + 64)) * (flows ? FLOW_GENERATORS : 1));
        int leaves = (int) Math.max(
                8,
                Math.min(
                        hasInputs ? FIRST_LEAVES / GROWTH : FIRST_LEAVES,
                        STEP_COEFFICIENTS / 16 / coefficients(order, generators)));
        return new Effort(order, generators, fixed.leaves().orElse(leaves), false, tolerance);
    }

    private long coefficients(int order, int generators) {
        return rows * (generators + (long) Basis.completeSize(factors, order));
    }

    /** Returns the greater efforts that might help a piece, the most promising first. */
    List<Effort> above(Piece piece, boolean merges) {
        Effort now = Objects.requireNonNull(piece.effort);
        List<Effort> greater = new ArrayList<>();
        if (piece.costly || (piece.crowded && piece.isLost() && !merges)) {
            return greater;
        }
        if (flows && !hasInputs) {
            addLeap(now, piece.isLost() ? LOST_LEAP : 1, greater);
        }
        int order = now.order() + 1;
        if (greater.isEmpty()
                && fixedOrder == 0
                && factors > 0
                && order <= (curved ? HIGHEST_ORDER : 2)
                && TaylorModels.affordable(factors, order, LARGEST_SIZE) == order) {
            greater.add(new Effort(order, now.generators(), now.leaves(), now.networks(), now.tolerance()));
        }
        int generators = GROWTH * now.generators();
        if (piece.reduced
                && fixed.generators().isEmpty()
                && generators <= MOST_GENERATORS
                && coefficients(now.order(), generators) <= LEAF_COEFFICIENTS) {
            greater.add(
                    hasInputs ? 0 : greater.size(),
                    new Effort(now.order(), generators, now.leaves(), now.networks(), now.tolerance()));
        }
        int leaves = GROWTH * now.leaves();
        if (piece.crowded
                && fixed.leaves().isEmpty()
                && leaves <= MOST_LEAVES
                && leaves * coefficients(now.order(), now.generators()) <= STEP_COEFFICIENTS) {
            greater.add(new Effort(now.order(), now.generators(), leaves, now.networks(), now.tolerance()));
        }
        // With inputs the work grows as the tolerance falls, so a piece that nearly meets the goal takes half a rung.
        double finer =
                new Pace(now.tolerance(), 0).tolerance() / (hasInputs && piece.badness < tolerance / 4 ? 2 : GROWTH);
        if (flows && finer >= Pace.FINEST) {
            // The error from inputs that vary falls only with the length of the steps.
            greater.add(
                    hasInputs ? 0 : greater.size(),
                    new Effort(now.order(), now.generators(), now.leaves(), now.networks(), finer));
        }
        if (hasNetwork && !now.networks()) {
            greater.add(new Effort(now.order(), now.generators(), now.leaves(), true, now.tolerance()));
        }
        return greater;
    }

    /** A flow amplifies its errors, so the greater of those from the head and from the time decides, and both are lowered at once. */
    private void addLeap(Effort now, int rungs, List<Effort> greater) {
        int wanted = Math.min(now.order() + rungs, curved ? HIGHEST_ORDER : 2);
        int order = TaylorModels.affordable(factors, wanted, rungs == 1 ? LARGEST_SIZE : 2 * FIRST_FLOW_SIZE);
        if (order <= now.order() && rungs > 1) {
            addLeap(now, 1, greater);
        } else if (fixedOrder == 0 && factors > 0 && order > now.order()) {
            double finer =
                    new Pace(now.tolerance(), 0).tolerance() / Math.pow(GROWTH, Math.min(2, order - now.order()));
            greater.add(new Effort(
                    order,
                    now.generators(),
                    now.leaves(),
                    now.networks(),
                    Math.max(finer, Math.min(now.tolerance(), FINEST_LEAP))));
        }
    }
}
