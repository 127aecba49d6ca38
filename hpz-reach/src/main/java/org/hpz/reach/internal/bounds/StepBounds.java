package org.hpz.reach.internal.bounds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.internal.outline.Shadows;
import org.hpz.reach.Counterexample;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.monitor.Monitor;
import org.hpz.reach.internal.trajectory.search.InnerBoxes;
import org.jspecify.annotations.Nullable;

/**
 * The best that is known of all trajectories: outer bounds from sets, and inner boxes and counterexamples from single
 * trajectories. Everything sound may narrow it and read it, and it alone checks that the two sides agree.
 *
 * <p>It changes only between batches of runs, so that these may read it from any thread.
 */
public final class StepBounds {
    /** A simulated value may lie outside by its own rounding, which is below this share of the state's size. */
    static final double ROUNDING = 1e-9;

    /** The same for a state that is always zero, and so has no size. */
    private static final double NEGLIGIBLE = 1e-20;

    private final List<String> states;
    private final boolean spans;
    private final List<Monitor> monitors;
    private final InnerBoxes inner;
    private final BoundTable outer;
    private final boolean keepSets;
    private final List<Cover> covers = new ArrayList<>();
    private final Map<Integer, Counterexample> counterexamples = new TreeMap<>();

    /** Starts with no outer bound. The monitors must be memoryless. */
    public StepBounds(List<String> states, List<Monitor> monitors, int lastStep, InnerBoxes inner, boolean keepSets) {
        this(states, false, monitors, lastStep, inner, keepSets);
    }

    /** With spans, the states at each instant are followed in all tables by their ranges over the span that ends there. */
    public StepBounds(
            List<String> states,
            boolean spans,
            List<Monitor> monitors,
            int lastStep,
            InnerBoxes inner,
            boolean keepSets) {
        this.states = states;
        this.spans = spans;
        this.monitors = monitors;
        this.inner = inner;
        this.outer = BoundTable.unknown(lastStep, (spans ? 2 : 1) * states.size(), monitors.size());
        this.keepSets = keepSets;
    }

    public boolean hasSpans() {
        return spans;
    }

    public List<Monitor> monitors() {
        return monitors;
    }

    public InnerBoxes inner() {
        return inner;
    }

    /** Returns the outer bounds, which only {@link #narrow} may change. */
    public BoundTable outer() {
        return outer;
    }

    public int lastStep() {
        return outer.lastStep();
    }

    public boolean keepsSets() {
        return keepSets;
    }

    /** Returns a flowpipe of which nothing is known yet. */
    public Flowpipe newFlowpipe() {
        return Flowpipe.unknown(outer, keepSets);
    }

    /** Takes in bounds that hold for all trajectories. */
    public void narrow(BoundTable bounds) {
        outer.lowerTo(bounds);
    }

    /** Takes in a box around the states of a step. */
    public void narrow(int k, List<Interval> box) {
        for (int i = 0; i < (k == 0 ? outer.states() : states.size()); i++) {
            outer.lower(k, 2 * i, -box.get(i % states.size()).lower());
            outer.lower(k, 2 * i + 1, box.get(i % states.size()).upper());
        }
    }

    /** Takes in a cover of all trajectories, with its leaves. Each step shows those of the closest cover. */
    public void offer(Cover cover) {
        narrow(cover.table());
        covers.add(cover);
    }

    public void refute(int monitor, Counterexample found) {
        counterexamples.putIfAbsent(monitor, found);
    }

    public @Nullable Counterexample counterexample(int monitor) {
        return counterexamples.get(monitor);
    }

    /**
     * Checks that whatever a trajectory was seen to do is allowed by the outer bounds.
     *
     * @throws Contradiction if not
     */
    public void check() {
        for (int k = 0; k <= lastStep() && !inner.isEstimated(); k++) {
            for (int i = 0; i < outer.states(); i++) {
                double lower = outer.lowerBound(k, i);
                double upper = outer.upperBound(k, i);
                double slack = ROUNDING * inner.magnitude(i) + NEGLIGIBLE;
                boolean below = inner.lower(k, i) < lower - slack;
                if (below || inner.upper(k, i) > upper + slack) {
                    throw new Contradiction(
                            "at step " + k + " a trajectory has " + states.get(i % states.size()) + " = "
                                    + (below ? inner.lower(k, i) : inner.upper(k, i))
                                    + (lower <= upper
                                            ? ", outside the bounds [" + lower + ", " + upper + "]"
                                            : ", though no state was found to be reachable"));
                }
            }
        }
        counterexamples.forEach((monitor, found) -> {
            if (outer.get(found.step(), outer.monitorEntry(monitor)) <= 0) {
                throw new Contradiction("at step " + found.step() + " a trajectory breaks the property '"
                        + monitors.get(monitor).property().name() + "', which was found to hold there");
            }
        });
    }

    /** Returns the highest of a monitor's bounds within its window. */
    public double depth(int monitor) {
        double depth = Double.NEGATIVE_INFINITY;
        for (int k = monitors.get(monitor).firstStep(),
                        last = monitors.get(monitor).lastStep();
                k <= last;
                k++) {
            depth = Math.max(depth, outer.get(k, outer.monitorEntry(monitor)));
        }
        return depth;
    }

    /** Returns what might be wrong with the model, if anything. */
    public @Nullable String doubt() {
        return covers.stream()
                .map(Cover::doubt)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Returns the first step before the end at which the doubt is at least at a level, or -1. */
    public int firstDoubt(double level, int end) {
        for (int k = 0; k < end; k++) {
            if (outer.get(k, outer.doubtEntry()) >= level) {
                return k;
            }
        }
        return -1;
    }

    /** Returns the steps up to the first that is not bounded, or that no state reaches. */
    public List<StepResult> steps() {
        check();
        List<StepResult> steps = new ArrayList<>();
        for (int k = 0; k <= lastStep(); k++) {
            List<Interval> box = new ArrayList<>(states.size());
            List<Interval> attained = new ArrayList<>(states.size());
            for (int i = 0; i < outer.states(); i++) {
                double lower = outer.lowerBound(k, i);
                double upper = outer.upperBound(k, i);
                if (!(Double.isFinite(lower) && Double.isFinite(upper) && lower <= upper)) {
                    return steps;
                }
                box.add(Interval.of(lower, upper));
                attained.add(inner.isEstimated() ? Interval.EMPTY : clamped(inner.range(k, i), lower, upper));
            }
            Cover best = bestCover(k);
            Shown shown = keepSets
                    ? closest(k, box.subList(0, states.size()), best)
                    : new Shown(best == null ? 1 : best.leaves(k), null);
            steps.add(new StepResult(k, box, attained, shown.leaves, shown.set));
        }
        return steps;
    }

    private static Interval clamped(Interval seen, double lower, double upper) {
        return seen.isEmpty()
                ? seen
                : Interval.of(
                        Math.min(upper, Math.max(lower, seen.lower())), Math.max(lower, Math.min(upper, seen.upper())));
    }

    private record Shown(int leaves, @Nullable Hpz set) {}

    /**
     * Returns the set that fills least of a step's box. The covers' own boxes do not tell, since a coarse run that comes late
     * starts from the bounds of all others. A tie goes to the favourite.
     */
    private Shown closest(int k, List<Interval> box, @Nullable Cover favourite) {
        List<Cover> rivals = covers.stream()
                .filter(cover -> cover.hasSets() && cover.isCovered(k))
                .sorted(Comparator.comparing(cover -> !cover.equals(favourite)))
                .toList();
        Shown closest = new Shown(1, Hpz.box(box));
        int least = Integer.MAX_VALUE;
        for (Cover cover : rivals) {
            Hpz set = cover.set(k, box);
            int filled = rivals.size() == 1 ? 0 : Shadows.of(set, box);
            if (filled < least) {
                least = filled;
                closest = new Shown(cover.leaves(k), set);
            }
        }
        return closest;
    }

    private @Nullable Cover bestCover(int k) {
        Cover best = null;
        for (Cover cover : covers) {
            best = cover.isCovered(k) && (best == null || cover.beats(best, k)) ? cover : best;
        }
        return best;
    }
}
