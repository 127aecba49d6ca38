package org.hpz.reach.internal.bounds;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.jspecify.annotations.Nullable;

/** What flowpipes show together: the highest of their bounds, and the union of their sets. */
public final class Cover {
    private final BoundTable table;
    private final long[] leaves;
    private final List<List<List<Part>>> sets = new ArrayList<>();
    private @Nullable String doubt;
    private double doubtLevel;

    /** Starts with no flowpipe. */
    public Cover(BoundTable shape) {
        this.table = shape.empty();
        this.leaves = new long[shape.lastStep() + 1];
    }

    public static Cover of(Flowpipe flowpipe) {
        Cover cover = new Cover(flowpipe.table());
        cover.add(flowpipe);
        return cover;
    }

    public void add(Flowpipe flowpipe) {
        table.raiseTo(flowpipe.table());
        for (int k = 0; k < leaves.length; k++) {
            leaves[k] = isCovered(k) && flowpipe.isCovered(k) ? leaves[k] + flowpipe.leaves(k) : Flowpipe.UNCOVERED;
            double level = flowpipe.table().get(k, table.doubtEntry());
            if (level > doubtLevel && flowpipe.doubt() != null) {
                doubt = flowpipe.doubt();
                doubtLevel = level;
            }
        }
        if (!flowpipe.sets().isEmpty()) {
            sets.add(flowpipe.sets());
        }
    }

    public BoundTable table() {
        return table;
    }

    boolean isCovered(int k) {
        return leaves[k] != Flowpipe.UNCOVERED;
    }

    boolean hasSets() {
        return !sets.isEmpty();
    }

    int leaves(int k) {
        return (int) Math.min(Integer.MAX_VALUE, leaves[k]);
    }

    @Nullable
    String doubt() {
        return doubt;
    }

    /** Returns whether more of a step's sides are tighter here than in the other. */
    boolean beats(Cover other, int k) {
        int votes = 0;
        for (int entry = 0; entry < table.sides(); entry++) {
            votes += Double.compare(other.table.get(k, entry), table.get(k, entry));
        }
        return votes > 0;
    }

    /** Returns the set of a step that is covered, given a box that holds it too. */
    Hpz set(int k, List<Interval> box) {
        // Flowpipes that were not followed this far share the parts of a common ancestor.
        Set<List<Part>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Part> parts = new ArrayList<>();
        for (List<List<Part>> own : sets) {
            for (Part part : seen.add(own.get(k)) ? own.get(k) : List.<Part>of()) {
                List<Polynomial> values = new ArrayList<>();
                for (int i = 0; i < box.size(); i++) {
                    values.add(part.values().get(i).within(box.get(i)));
                }
                if (values.stream().noneMatch(value -> value.range().isEmpty())) {
                    parts.add(new Part(values, part.constraints()));
                }
            }
        }
        return Hpz.of(box.size(), parts);
    }
}
