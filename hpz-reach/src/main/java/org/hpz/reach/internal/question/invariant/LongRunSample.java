package org.hpz.reach.internal.question.invariant;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.trajectory.search.InnerBoxes;

/**
 * What a few simulations do between two steps.
 *
 * @param visited the box of their states; the sides of the parameters are empty
 * @param drifting the states that are still spreading out at the end, so that no bounded set is likely to hold them
 */
record LongRunSample(List<Interval> visited, List<String> drifting) {

    /** Each is followed for very many steps, and they only show the scale of the states. */
    private static final int SAMPLES = 12;

    /** A state drifts if its range grows in the second half of the time by this share of what it did in the first. */
    private static final double GROWTH = 0.8;

    static LongRunSample of(Job job, int from, int to) {
        InnerBoxes seen = new InnerBoxes(job.transition(), to, job.budget());
        seen.sample(SAMPLES);
        List<Interval> visited = new ArrayList<>(Collections.nCopies(job.model().carried(), Interval.EMPTY));
        List<String> drifting = new ArrayList<>();
        for (int state = 0; state < job.model().states().size(); state++) {
            Interval range = Interval.EMPTY;
            double halfway = 0;
            for (int step = from; step <= to; step++) {
                range = range.hull(seen.range(step, state));
                halfway = step <= (from + to) / 2 ? range.width() : halfway;
            }
            visited.set(state, range);
            double early = halfway - seen.range(from, state).width();
            if (range.width() - halfway > GROWTH * early + 1e-9 * range.magnitude()) {
                drifting.add(job.model().states().get(state));
            }
        }
        return new LongRunSample(visited, drifting);
    }
}
