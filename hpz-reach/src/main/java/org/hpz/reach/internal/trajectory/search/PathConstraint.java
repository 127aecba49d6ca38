package org.hpz.reach.internal.trajectory.search;

import org.hpz.core.internal.program.Test;

/**
 * A comparison that a trajectory is to meet at one step.
 *
 * @param owner whose slot is compared: a mode's index, {@link #GUARDS} or {@link #PROPERTY}
 * @param level what the slot is compared with
 */
record PathConstraint(int step, Test.Sign sign, int owner, double level) {
    static final int GUARDS = -1;
    static final int PROPERTY = -2;

    /** How far inside a constraint a search aims, as a share of how much the compared value varies over all scenarios. */
    static final double CLEARANCE = 1e-9;

    PathConstraint(int step, Test.Sign sign, int owner) {
        this(step, sign, owner, 0);
    }

    boolean isEquality() {
        return sign.signs() == Test.ZERO;
    }

    /** Records compare by a mechanism that is slow to start, so this does it by hand. */
    boolean isSameAs(PathConstraint other) {
        return step == other.step
                && owner == other.owner
                && sign.slot() == other.sign.slot()
                && sign.signs() == other.sign.signs();
    }
}
