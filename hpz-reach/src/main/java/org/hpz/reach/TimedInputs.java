package org.hpz.reach;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/**
 * The rows of a counterexample's inputs, which remember its times. The components of a released record are part of its API, so
 * the times travel inside the list of rows.
 */
final class TimedInputs extends AbstractList<List<String>> implements RandomAccess {
    final String time;
    final List<String> switches;

    private final List<List<String>> rows;

    /** Takes immutable rows. */
    TimedInputs(List<List<String>> rows, String time, List<String> switches) {
        this.rows = List.copyOf(rows);
        this.time = time;
        this.switches = List.copyOf(switches);
    }

    @Override
    public List<String> get(int index) {
        return rows.get(index);
    }

    @Override
    public int size() {
        return rows.size();
    }
}
