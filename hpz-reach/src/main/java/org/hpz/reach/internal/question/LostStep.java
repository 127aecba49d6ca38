package org.hpz.reach.internal.question;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.model.Lowered;
import org.jspecify.annotations.Nullable;

/**
 * The first step at which the bounds say much less than the trajectories do.
 *
 * @param state the one that is widest against them
 */
record LostStep(int k, int state) {
    /** Few trajectories may well fill only half of the true range, so bounds count as lost at so many times their width. */
    static final int FACTOR = 3;

    /** A state that trajectories bring together is measured against this share of the range that it has had. */
    private static final double LEAST_OF_GREATEST = 0.1;

    /** One that they never spread out is measured against this share of its size. */
    private static final double LEAST_OF_SIZE = 1e-3;

    private static final double NEGLIGIBLE = 1e-9;

    /** Returns null if the bounds of these states stay near the trajectories, or there are none to compare with. */
    static @Nullable LostStep find(
            List<String> names, List<StepResult> steps, List<List<Interval>> seen, BitSet states) {
        double[] least = new double[names.size()];
        Arrays.fill(least, NEGLIGIBLE);
        for (int k = 0; k < steps.size(); k++) {
            int worst = -1;
            double most = FACTOR;
            List<Interval> outer = steps.get(k).outer();
            for (int i = states.nextSetBit(0); i >= 0; i = states.nextSetBit(i + 1)) {
                Interval inner = seen.get(k).get(i);
                if (!inner.isEmpty() && !Lowered.isAdded(names.get(i))) {
                    least[i] = Math.max(
                            least[i], Math.max(LEAST_OF_GREATEST * inner.width(), LEAST_OF_SIZE * inner.magnitude()));
                    double ratio = outer.get(i).width() / Math.max(inner.width(), least[i]);
                    worst = ratio > most ? i : worst;
                    most = Math.max(most, ratio);
                }
            }
            // Arrived states rest at the origin, which widens a box that may hold some of them without any loss.
            boolean arriving = Lowered.isAdded(names.get(0))
                    && outer.get(0).upper() > seen.get(k).get(0).upper() + 0.5;
            if (worst >= 0 && k > 0 && !arriving) {
                return new LostStep(k, worst);
            }
        }
        return null;
    }
}
