package org.hpz.reach.internal.paths;

import java.util.ArrayList;
import java.util.List;

/** Looks for paths that meet an equality exactly, given one that meets it up to rounding. */
final class Landing {
    private static final int MAX_PIVOTS = 6;
    private static final int NEWTON_STEPS = 8;

    private Landing() {}

    /**
     * Returns paths whose coordinates are short decimals except for one, which meets the demand. Where the dynamics are
     * linear in that one, it is a simple fraction, which {@link Spelling#SYMBOLIC} recovers.
     */
    static List<Path> candidates(
            Machine machine, Examiner examiner, Steering steering, Steering.Demand demand, Path near) {
        Space space = machine.space;
        List<Integer> pivots = new ArrayList<>();
        for (int i = space.sizeUpTo(demand.lastStep()) - 1; i >= 0; i--) {
            if (near.z[i] > space.low[i] && near.z[i] < space.high[i]) {
                pivots.add(i);
            }
        }
        List<Path> found = new ArrayList<>();
        for (int digits = 1; digits <= 3 && pivots.size() > 1; digits += 2) {
            if (examiner.spell(near, demand.lastStep(), new Spelling(digits, false)) == null) {
                continue;
            }
            Path rounded = examiner.rounded().path.copy();
            for (int i = 0; i < Math.min(MAX_PIVOTS, pivots.size()); i++) {
                int pivot = pivots.get(i % 2 == 0 ? i / 2 : pivots.size() - 1 - i / 2);
                double[] low = rounded.z.clone();
                double[] high = rounded.z.clone();
                low[pivot] = space.low[pivot];
                high[pivot] = space.high[pivot];
                if (steering.steer(rounded, demand, NEWTON_STEPS, low, high)) {
                    found.add(steering.run().path.copy());
                }
            }
        }
        return found;
    }
}
