package org.hpz.reach.internal.question.invariant;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/**
 * A box for each value of the flags, which some number of steps map into themselves. Where a system contracts, every box
 * around its attractor does that in the end, in any dimension and however far its images swing out at first.
 *
 * <p>If m steps do, then from L steps after a visit on, a trajectory is always in one of the images L to L + m - 1, for any
 * L. So the property need hold only on m late images, which lie close to the attractor however generous the box is.
 */
final class BoxTrap implements Trap {
    /** A generous box is far from linear. */
    private static final int ORDER = 4;
    /** Each guess is padded more, the last by about three quarters of its width. */
    private static final int GUESSES = 6;

    /** Images whose size has grown by this factor will not come back. */
    private static final double RUNAWAY = 1e6;

    /**
     * How hard to try.
     *
     * @param steps how long to follow the boxes
     * @param halvings how often each box is halved first
     * @param forks whether to cut leaves at kinks, which is sharper but multiplies them
     * @param leaves the most leaves that a piece may fall into
     */
    record Attempt(int steps, int halvings, boolean forks, int leaves) {}

    private final TimeInvariantSystem system;
    private final Map<List<Interval>, List<Interval>> boxes;

    /** The boxes of the last images, from which the next guess is made. It stays empty if there is no point in one. */
    private final Map<List<Interval>, List<Interval>> late = new LinkedHashMap<>();

    private List<ReachLeaf> invariant = List.of();
    private int delay;
    private int period;

    private BoxTrap(TimeInvariantSystem system, Map<List<Interval>, List<Interval>> boxes) {
        this.system = system;
        this.boxes = boxes;
    }

    /** Returns a trap that holds the seeds, or null if none was found. */
    static @Nullable Trap around(List<Footprint> seeds, TimeInvariantSystem system, Attempt attempt) {
        Map<List<Interval>, List<Interval>> boxes = new LinkedHashMap<>();
        include(seeds, boxes);
        for (int guess = 1; guess <= GUESSES && boxes.values().stream().allMatch(Boxes::isBounded); guess++) {
            BoxTrap trap = new BoxTrap(system, boxes);
            if (trap.follow(attempt)) {
                return trap;
            }
            if (trap.late.isEmpty()) {
                return null;
            }
            trap.late.forEach((flags, box) -> boxes.merge(flags, box, Boxes::hull));
            double share = 0.02 * guess * guess;
            boxes.replaceAll(
                    (flags, box) -> padded(box, share, system.model().states().size()));
        }
        return null;
    }

    private static void include(List<Footprint> footprints, Map<List<Interval>, List<Interval>> boxes) {
        for (Footprint footprint : footprints) {
            boxes.merge(Boxes.flags(footprint.box()), footprint.box(), Boxes::hull);
        }
    }

    /** Widens the states, but not across zero, which many systems approach and never cross. */
    static List<Interval> padded(List<Interval> box, double share, int states) {
        List<Interval> wider = new ArrayList<>(box);
        for (int i = 0; i < states; i++) {
            Interval side = box.get(i);
            if (!Boxes.isWhole(side)) {
                Interval sign = side.lower() >= 0
                        ? Interval.NON_NEGATIVE
                        : side.upper() <= 0 ? Interval.NON_POSITIVE : Interval.ENTIRE;
                double margin = share * (side.width() + 1e-9 * side.magnitude() + 1e-200);
                wider.set(i, side.plus(Interval.around(0, margin)).intersect(sign));
            }
        }
        return wider;
    }

    /** Follows the boxes, and returns whether they prove to be a trap. */
    private boolean follow(Attempt attempt) {
        List<ReachLeaf> leaves = pieces(attempt.halvings());
        int mostLeaves = attempt.leaves() * leaves.size();
        double size = size(Footprint.of(leaves, system.algebra()));
        int firstReturn = 0;
        for (int step = 0; step <= attempt.steps(); step++) {
            List<Footprint> footprints = Footprint.of(leaves, system.algebra());
            if (leaves.size() > mostLeaves || !(size(footprints) <= RUNAWAY * (size + 1))) {
                break;
            }
            if (!system.satisfies(leaves)) {
                delay = step + 1;
            } else if (delay == step) {
                invariant = leaves;
            }
            if (step > 0 && footprints.stream().allMatch(this::holds)) {
                firstReturn = firstReturn == 0 ? step : firstReturn;
                if (step - delay + 1 >= firstReturn) {
                    period = step;
                    return true;
                }
            }
            if (firstReturn == 0 && 4 * step >= 3 * attempt.steps()) {
                include(footprints, late);
            }
            leaves = system.step(leaves, attempt.forks());
            if (leaves == null) {
                break;
            }
        }
        if (delay > attempt.steps()) {
            // Even the last image may break the property, and that of a larger box would too.
            late.clear();
        }
        return false;
    }

    private static double size(List<Footprint> footprints) {
        return footprints.stream()
                .flatMap(leaf -> leaf.box().stream())
                .mapToDouble(Interval::magnitude)
                .max()
                .orElse(0);
    }

    private List<ReachLeaf> pieces(int halvings) {
        List<ReachLeaf> leaves = new ArrayList<>();
        for (List<Interval> box : boxes.values()) {
            List<List<Interval>> pieces = List.of(box);
            for (int i = 0; i < halvings; i++) {
                int axis = Boxes.widest(pieces.get(0), box);
                pieces = axis < 0
                        ? pieces
                        : pieces.stream()
                                .flatMap(piece -> Boxes.halves(piece, axis).stream())
                                .toList();
            }
            pieces.forEach(piece -> leaves.add(ReachLeaf.ofBox(piece, ORDER)));
        }
        return leaves;
    }

    @Override
    public boolean holds(Footprint footprint) {
        List<Interval> sides = system.project(footprint).box();
        return boxes.values().stream().anyMatch(box -> Boxes.contains(box, sides));
    }

    @Override
    public int delay() {
        return delay;
    }

    @Override
    public int period() {
        return period;
    }

    @Override
    public Invariant invariant() {
        Hpz set = Hpz.of(
                system.dimension(),
                delay == 0
                        ? boxes.values().stream().map(Boxes::part).toList()
                        : invariant.stream().map(ReachLeaf::part).toList());
        return new Invariant(set, delay);
    }
}
