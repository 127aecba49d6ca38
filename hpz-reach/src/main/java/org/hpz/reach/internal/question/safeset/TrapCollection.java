package org.hpz.reach.internal.question.safeset;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hpz.core.Interval;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.question.invariant.Boxes;
import org.hpz.reach.internal.question.invariant.Footprint;
import org.hpz.reach.internal.question.invariant.TimeInvariantSystem;
import org.hpz.reach.internal.question.invariant.Trap;
import org.hpz.reach.internal.question.invariant.TrapSearch;
import org.jspecify.annotations.Nullable;

/** Collects traps for a safe set, around the states where trajectories stay without breaking a property. */
final class TrapCollection {
    /** A trap is first tried this wide, as a share of the initial set, since trajectories enter a wide one sooner. */
    private static final double[] REACHES = {0.25, 0.06, 0.015, 0};

    /** The searches that may fail before they get the effort of the next round. */
    private static final int FAILURES_PER_ROUND = 4;

    /** One search gets one of so many shares of the work. */
    private static final int SHARES = 8;

    private final Job job;

    private final List<Interval> bounds;
    private final int first;
    private final List<Trap> found = new ArrayList<>();
    private int failures;
    private long offers;

    /** Takes the box around the initial set, and the step from which on the traps count. */
    TrapCollection(Job job, List<Interval> bounds, int first) {
        this.job = job;

        this.bounds = bounds;
        this.first = first;
    }

    List<Trap> all() {
        return List.copyOf(found);
    }

    /** Looks for a trap around these states. After each failure twice as many offers are passed over. */
    void offer(List<Footprint> states) {
        boolean known = found.stream().anyMatch(trap -> states.stream().allMatch(trap::holds));
        if (known || ++offers < 1L << Math.min(failures, 40)) {
            return;
        }
        Trap trap = Overtime.attempt(job.budget(), () -> Optional.ofNullable(search(states)), Optional.<Trap>empty())
                .orElse(null);
        if (trap == null) {
            failures++;
        } else {
            found.add(trap);
        }
    }

    private @Nullable Trap search(List<Footprint> states) {
        List<Property> endless = job.model().properties().stream()
                .filter(property -> property.to() == Property.FOREVER)
                .toList();
        int round = Math.min(4, failures / FAILURES_PER_ROUND);
        TimeInvariantSystem system = new TimeInvariantSystem(job.share(SHARES), endless, first, true, round);
        List<Footprint> seeds = states.stream().map(system::project).toList();

        Trap trap = null;
        for (int i = 0; i < REACHES.length && trap == null; i++) {
            double reach = REACHES[i];
            trap = TrapSearch.amongBoxes(
                    seeds.stream()
                            .map(seed -> system.project(widened(seed, reach)))
                            .toList(),
                    system,
                    round);
        }
        return trap != null ? trap : new TrapSearch(job).amongCells(seeds, system, bounds, round);
    }

    private Footprint widened(Footprint seed, double reach) {
        List<Interval> box = new ArrayList<>(seed.box());
        for (int i = 0; i < box.size(); i++) {
            Interval wider =
                    box.get(i).plus(Interval.around(0, reach * bounds.get(i).width()));
            if (i >= job.model().states().size()) {
                box.set(
                        i,
                        box.get(i)
                                .plus(Interval.around(
                                        0, 4 * reach * bounds.get(i).width()))
                                .intersect(bounds.get(i)));
            } else if (!Boxes.isWhole(box.get(i))) {
                box.set(i, wider);
            }
        }
        return Footprint.of(box);
    }
}
