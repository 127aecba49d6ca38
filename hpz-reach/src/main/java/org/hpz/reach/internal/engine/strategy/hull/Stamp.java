package org.hpz.reach.internal.engine.strategy.hull;

/** The time of one search: its batch, and its own count within that. It also lends the search an array to work in. */
final class Stamp {
    final int batch;
    long ticks;
    private double[] heights = {};

    Stamp(int batch) {
        this.batch = batch;
    }

    double[] heights(int size) {
        heights = heights.length < size ? new double[2 * size] : heights;
        return heights;
    }
}
