package org.hpz.reach.internal.engine.strategy.hull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hpz.core.internal.lp.TallMatrix;

/** Vectors with a limit each, of which those that have not mattered for longest make room for new ones. */
final class Pool {
    /** Each entry is a row of every program about the next step. */
    private static final int CAPACITY = 128;

    /** The most that one search adds before it drops the older half of them. */
    private static final int OWN = 48;

    /** The one point of a space without coordinates. */
    static final Pool ORIGIN = origin();

    private static final class Entry {
        final double[] vector;
        final double limit;

        /** The last batch in which it mattered. All searches of a batch write the same value, and none reads it. */
        int batch;

        /** When it last mattered to the search that added it, and later how many others of that search did so since. */
        long recency;

        Entry(double[] vector, double limit) {
            this.vector = vector;
            this.limit = limit;
        }
    }

    private final int width;
    private final List<Entry> entries = new ArrayList<>();
    private final TallMatrix matrix;
    private double[] limits = {};

    /** The entries before this one are shared with other searches. */
    private int shared;

    Pool(int width) {
        this.width = width;
        this.matrix = new TallMatrix(width, 0);
    }

    private static Pool origin() {
        Pool pool = new Pool(0);
        pool.add(new double[0], 0, new Stamp(0));
        pool.trim();
        return pool;
    }

    Pool fork() {
        Pool fork = new Pool(width);
        fork.entries.addAll(entries);
        fork.matrix.reset(matrix, width);
        fork.limits = limits.clone();
        fork.shared = entries.size();
        return fork;
    }

    int size() {
        return entries.size();
    }

    double[] vector(int i) {
        return entries.get(i).vector;
    }

    double limit(int i) {
        return entries.get(i).limit;
    }

    TallMatrix matrix() {
        return matrix;
    }

    /** Returns the array of the limits itself, which may be longer. */
    double[] limits() {
        return limits;
    }

    /** Notes that an entry has mattered. */
    void touch(int i, Stamp now) {
        Entry entry = entries.get(i);
        // A write each time would make the threads fight over the cache line.
        if (entry.batch != now.batch) {
            entry.batch = now.batch;
        }
        if (i >= shared) {
            entry.recency = now.ticks++;
        }
    }

    /** Adds an entry to a fork. */
    void add(double[] vector, double limit, Stamp now) {
        if (entries.size() - shared == OWN) {
            sortOwn();
            entries.subList(shared + OWN / 2, entries.size()).clear();
            rewrite();
        }
        entries.add(new Entry(vector, limit));
        append(entries.size() - 1);
        touch(entries.size() - 1, now);
    }

    private void sortOwn() {
        entries.subList(shared, entries.size()).sort(Comparator.comparingLong(entry -> -entry.recency));
    }

    private void append(int i) {
        limits = limits.length > i ? limits : Arrays.copyOf(limits, 2 * i + 4);
        limits[i] = entries.get(i).limit;
        matrix.add(entries.get(i).vector);
    }

    private void rewrite() {
        matrix.reset(0, width);
        for (int i = 0; i < entries.size(); i++) {
            append(i);
        }
    }

    /** Takes in what has been added to a fork, which is of no further use. {@link #trim} must follow. */
    void merge(Pool fork) {
        fork.sortOwn();
        for (int i = fork.shared; i < fork.entries.size(); i++) {
            fork.entries.get(i).recency = (long) i - fork.shared;
            entries.add(fork.entries.get(i));
        }
    }

    void trim() {
        if (entries.size() > CAPACITY) {
            entries.sort(
                    Comparator.<Entry>comparingInt(entry -> -entry.batch).thenComparingLong(entry -> entry.recency));
            entries.subList(CAPACITY, entries.size()).clear();
            rewrite();
        }
        for (int i = matrix.height(); i < entries.size(); i++) {
            append(i);
        }
        shared = entries.size();
    }

    /**
     * Returns the entry that lies furthest in a direction, whose further coordinates do not count, or -1 if there is none.
     *
     * @param heights gets how far each one lies
     */
    int furthest(double[] direction, double[] heights) {
        int size = entries.size();
        Arrays.fill(heights, 0, size, 0);
        matrix.addProduct(direction, 1, heights);
        int best = size == 0 ? -1 : 0;
        for (int i = 1; i < size; i++) {
            best = heights[i] > heights[best] ? i : best;
        }
        return best;
    }
}
