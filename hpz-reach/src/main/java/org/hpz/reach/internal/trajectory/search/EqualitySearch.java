package org.hpz.reach.internal.trajectory.search;

import java.util.ArrayList;
import java.util.List;
import org.hpz.reach.internal.trajectory.region.RoundingRule;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.ScenarioSpace;
import org.hpz.reach.internal.trajectory.simulate.TraceBuilder;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;

/** Looks for scenarios that meet an equality exactly, given one that meets it up to rounding. */
final class EqualitySearch {
    private static final int MAX_PIVOTS = 6;
    private static final int NEWTON_STEPS = 8;

    private EqualitySearch() {}

    /**
     * Returns scenarios whose coordinates are short decimals except for one, which meets the demand. Where the dynamics are
     * linear in that one, it is a simple fraction, which {@link RoundingRule#SYMBOLIC} recovers.
     */
    static List<Scenario> candidates(
            UnrolledModel unrolled,
            TraceBuilder traces,
            NewtonSearch newton,
            NewtonSearch.Demand demand,
            Scenario near) {
        ScenarioSpace space = unrolled.space;
        List<Integer> pivots = new ArrayList<>();
        for (int i = space.sizeUpTo(demand.lastStep()) - 1; i >= 0; i--) {
            if (near.z[i] > space.low[i] && near.z[i] < space.high[i]) {
                pivots.add(i);
            }
        }
        List<Scenario> found = new ArrayList<>();
        for (int digits = 1; digits <= 3 && pivots.size() > 1; digits += 2) {
            if (traces.round(near, demand.lastStep(), new RoundingRule(digits, false)) == null) {
                continue;
            }
            Scenario rounded = traces.rounded().scenario.copy();
            for (int i = 0; i < Math.min(MAX_PIVOTS, pivots.size()); i++) {
                int pivot = pivots.get(i % 2 == 0 ? i / 2 : pivots.size() - 1 - i / 2);
                double[] low = rounded.z.clone();
                double[] high = rounded.z.clone();
                low[pivot] = space.low[pivot];
                high[pivot] = space.high[pivot];
                if (newton.steer(rounded, demand, NEWTON_STEPS, low, high)) {
                    found.add(newton.run().scenario.copy());
                }
            }
        }
        return found;
    }
}
