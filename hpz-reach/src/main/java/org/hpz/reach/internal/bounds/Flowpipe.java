package org.hpz.reach.internal.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.hpz.core.Part;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of the trajectories from some initial states: bounds and leaves, step by step. It only ever takes in
 * what holds, so it is valid at any moment, however early a run ends.
 */
public final class Flowpipe {
    /** The count of a step that no leaves cover yet. */
    static final int UNCOVERED = -1;

    private final BoundTable table;
    private final int[] leaves;

    /** Each step's parts, if the sets are kept. */
    private final List<List<Part>> sets;

    private @Nullable String doubt;

    private Flowpipe(BoundTable table, int[] leaves, List<List<Part>> sets) {
        this.table = table;
        this.leaves = leaves;
        this.sets = sets;
    }

    static Flowpipe unknown(BoundTable shape, boolean keepSets) {
        int[] leaves = new int[shape.lastStep() + 1];
        Arrays.fill(leaves, UNCOVERED);
        return new Flowpipe(
                shape.unknown(), leaves, new ArrayList<>(Collections.nCopies(keepSets ? leaves.length : 0, List.of())));
    }

    /** Returns a copy, for these trajectories or some of them. */
    public Flowpipe copy() {
        Flowpipe copy = new Flowpipe(table.copy(), leaves.clone(), new ArrayList<>(sets));
        copy.doubt = doubt;
        return copy;
    }

    /** Returns a copy that keeps no sets, for a run that hands over better ones than its leaves. */
    public Flowpipe withoutSets() {
        Flowpipe copy = copy();
        copy.sets.clear();
        return copy;
    }

    public BoundTable table() {
        return table;
    }

    public boolean isCovered(int k) {
        return leaves[k] != UNCOVERED;
    }

    /** Notes the leaves that cover a step. Their parts are asked for only if the sets are kept. */
    public void cover(int k, int count, Supplier<List<Part>> parts) {
        if (!sets.isEmpty()) {
            sets.set(k, parts.get());
        }
        leaves[k] = count;
    }

    int leaves(int k) {
        return leaves[k];
    }

    List<List<Part>> sets() {
        return sets;
    }

    /** Returns what might be wrong with the model. */
    @Nullable
    String doubt() {
        return doubt;
    }

    public void doubt(String what) {
        doubt = what;
    }
}
