package org.hpz.reach.internal.engine.strategy.hull;

/**
 * What is known of a hull from both sides.
 *
 * @param cuts the normals and limits of halfspaces that are proved to hold it
 * @param points they only say where a further cut is worth looking for
 */
record CutsAndPoints(Pool cuts, Pool points) {
    /** Returns a copy that one search adds to. */
    CutsAndPoints fork() {
        return new CutsAndPoints(cuts.fork(), points.fork());
    }

    /** Takes in what has been added to a fork. */
    void merge(CutsAndPoints fork) {
        cuts.merge(fork.cuts);
        points.merge(fork.points);
    }

    /** Ends a batch of merges. */
    void trim() {
        cuts.trim();
        points.trim();
    }
}
