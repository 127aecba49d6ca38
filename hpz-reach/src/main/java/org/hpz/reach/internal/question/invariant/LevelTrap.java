package org.hpz.reach.internal.question.invariant;

import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.reach.internal.conservation.InvariantRegion;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/** The region in which quantities that are conserved, or do not grow, keep the states. It needs no contraction. */
record LevelTrap(InvariantRegion region, TimeInvariantSystem system) implements Trap {
    /** Returns a trap that holds the seeds, or null if none was found. */
    static @Nullable Trap around(List<Footprint> seeds, TimeInvariantSystem system) {
        InvariantRegion region =
                system.regionAround(seeds.stream().map(LevelTrap::leafOf).toList());
        return region != null && region.excludesErrorsAndUnwanted() ? new LevelTrap(region, system) : null;
    }

    private static ReachLeaf leafOf(Footprint footprint) {
        ReachLeaf leaf = footprint.leaf();
        return leaf == null
                ? ReachLeaf.ofBox(footprint.box(), 2)
                : leaf.withValues(IntStream.range(0, leaf.values().size())
                        .mapToObj(
                                i -> leaf.values().get(i).within(footprint.box().get(i)))
                        .toList());
    }

    @Override
    public boolean holds(Footprint footprint) {
        return region.holds(leafOf(system.project(footprint)));
    }

    @Override
    public int delay() {
        return 0;
    }

    @Override
    public int period() {
        return 1;
    }

    @Override
    public @Nullable Invariant invariant() {
        Hpz set = region.set();
        return set == null ? null : new Invariant(set, 0);
    }
}
