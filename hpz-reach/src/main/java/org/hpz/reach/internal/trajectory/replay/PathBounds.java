package org.hpz.reach.internal.trajectory.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.reach.internal.flow.ValidatedPath;
import org.jspecify.annotations.Nullable;

/** What validated integration has proved of one trajectory. */
public final class PathBounds {
    private final List<List<Interval>> instants;
    private final List<double[]> attained;
    private final @Nullable List<Interval> end;
    private final @Nullable String failure;
    private final long work;

    /** Takes for each span what each state's negation and the state surely reach, in turn. */
    PathBounds(
            List<List<Interval>> instants,
            List<double[]> attained,
            @Nullable List<Interval> end,
            @Nullable String failure,
            long work) {
        this.instants = instants;
        this.attained = attained;
        this.end = end;
        this.failure = failure;
        this.work = work;
    }

    static PathBounds of(ValidatedPath path, int states) {
        List<List<Interval>> instants = new ArrayList<>();
        List<double[]> attained = new ArrayList<>();
        IntStream.range(0, path.instants()).forEach(k -> {
            instants.add(IntStream.range(0, states)
                    .mapToObj(state -> path.at(k, state))
                    .toList());
            double[] sides = new double[2 * states];
            Arrays.setAll(sides, side -> side % 2 == 0 ? -path.lowest(k, side / 2) : path.highest(k, side / 2));
            attained.add(sides);
        });
        return new PathBounds(instants, attained, path.end(), path.failure(), path.work());
    }

    /** Returns the number of instants that it has reached, from instant 0 on. */
    public int instants() {
        return instants.size();
    }

    /** Encloses the states at an instant, both before and after any jump there. */
    public List<Interval> at(int k) {
        return instants.get(k);
    }

    /** Returns a value that a state surely rises to, or falls to, in the span that ends at an instant. */
    public double attained(int k, int state, boolean upper) {
        return upper ? attained.get(k)[2 * state + 1] : -attained.get(k)[2 * state];
    }

    /** Encloses the states at the end in the same way, or returns null if it has not got there. */
    public @Nullable List<Interval> end() {
        return end;
    }

    /** Returns why it has not got to the end, as a clause. */
    public @Nullable String failure() {
        return failure;
    }

    /** Returns the nominal work that it took. */
    public long work() {
        return work;
    }
}
