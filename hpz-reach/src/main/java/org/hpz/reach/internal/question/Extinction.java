package org.hpz.reach.internal.question;

import org.hpz.reach.Warning;
import org.hpz.reach.internal.bounds.BoundTable;
import org.hpz.reach.internal.model.ModelData;

/** The end of a model whose assumption drops every trajectory. All later steps are empty, so nothing is left open. */
public final class Extinction {
    private Extinction() {}

    /** Returns whether some bounds prove that the assumption leaves no state at step k. */
    static boolean isProved(ModelData model, BoundTable outer, int k) {
        for (int state = 0; model.lowered().drops() && k <= outer.lastStep() && state < outer.states(); state++) {
            if (outer.lowerBound(k, state) > outer.upperBound(k, state)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the warning that step k is the first without a state. */
    public static Warning at(int k) {
        return new Warning(
                Warning.Kind.NONE_LEFT,
                k == 0
                        ? "no initial state meets the assumption, so there is no trajectory, and none breaks a property"
                        : "no trajectory still meets the assumption at step " + k + ", so the result ends at step "
                                + (k - 1));
    }
}
