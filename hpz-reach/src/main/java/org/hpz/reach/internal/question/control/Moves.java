package org.hpz.reach.internal.question.control;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.model.Timing;
import org.hpz.reach.internal.model.WrittenBoxes;
import org.hpz.reach.internal.question.invariant.Boxes;

/** The values of the controls that are tried: a grid that can be made finer, in which each move keeps its number. */
final class Moves {
    private static final int MAX_MOVES = 1100;

    /**
     * Some moves that lie close together, so that a search can rule out all at once.
     *
     * @param halves none if it is a single move
     */
    record Group(List<Integer> moves, List<Interval> box, List<Group> halves) {}

    private final List<SetForm.Box> boxes;
    private final List<List<Interval>> cover;
    private final List<Interval> range;
    private final List<List<Double>> values = new ArrayList<>();
    private final List<List<Interval>> enclosures = new ArrayList<>();
    private final Set<List<Double>> known = new HashSet<>();
    private int parts = 1;
    private Group all;

    Moves(List<SetForm.Box> boxes) {
        this.boxes = boxes;
        this.cover = boxes.stream().map(WrittenBoxes::outer).toList();
        this.range = hull(cover);
        boxes.forEach(box -> add(box, new ArrayList<>(), new ArrayList<>()));
        this.all = group(IntStream.range(0, values.size()).boxed().toList());
        refine();
        if (size() <= 3) {
            refine();
        }
    }

    /** Halves the grid, unless there would be too many moves. */
    void refine() {
        long ranges = cover.get(0).stream().filter(side -> !Boxes.isThin(side)).count();
        if (ranges > 0 && boxes.size() * Math.pow(2.0 * parts + 1, (double) ranges) <= MAX_MOVES) {
            parts *= 2;
            boxes.forEach(box -> add(box, new ArrayList<>(), new ArrayList<>()));
            all = group(IntStream.range(0, size()).boxed().toList());
        }
    }

    private Group group(List<Integer> moves) {
        List<Interval> box = hull(moves.stream().map(enclosures::get).toList());
        if (moves.size() == 1) {
            return new Group(moves, box, List.of());
        }
        int axis = Math.max(0, Boxes.widest(box, range));
        List<Integer> sorted = moves.stream()
                .sorted(Comparator.comparing(move -> values.get(move).get(axis)))
                .toList();
        int half = sorted.size() / 2;
        return new Group(
                moves, box, List.of(group(sorted.subList(0, half)), group(sorted.subList(half, sorted.size()))));
    }

    private static List<Interval> hull(List<List<Interval>> boxes) {
        return boxes.stream().reduce(Boxes::hull).orElseThrow();
    }

    Group all() {
        return all;
    }

    private void add(SetForm.Box box, List<Double> chosen, List<Interval> enclosed) {
        int axis = chosen.size();
        if (axis == box.dimension()) {
            if (known.add(chosen)) {
                values.add(List.copyOf(chosen));
                enclosures.add(List.copyOf(enclosed));
            }
            return;
        }
        double low = Timing.nearest(box.lower().get(axis));
        double high = Timing.nearest(box.upper().get(axis));
        for (int i = 0; i <= (low == high ? 0 : parts) && (i == 0 || size() < MAX_MOVES); i++) {
            double share = (double) i / parts;
            double value = Math.max(low, Math.min(high, low * (1 - share) + high * share)) + 0.0;
            Interval exact = Interval.point(value);
            if (value == low || value == high) {
                exact = exact.hull(WrittenBoxes.value((value == low ? box.lower() : box.upper()).get(axis)));
            }
            add(box, ModelVariants.joined(chosen, List.of(value)), ModelVariants.joined(enclosed, List.of(exact)));
        }
    }

    int size() {
        return values.size();
    }

    List<Double> values(int move) {
        return values.get(move);
    }

    /** Returns a box that holds a move both as doubles and as the exact numbers that they stand for. */
    List<Interval> box(int move) {
        return enclosures.get(move);
    }

    /** Returns boxes that hold all values that the controls may take. */
    List<List<Interval>> cover() {
        return cover;
    }
}
