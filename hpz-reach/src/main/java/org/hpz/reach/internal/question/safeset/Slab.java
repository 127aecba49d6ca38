package org.hpz.reach.internal.question.safeset;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Constraint;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.question.invariant.Boxes;

/** The points x of a box at which direction . x lies in an interval. */
record Slab(List<Interval> box, List<Interval> direction, Interval values) {
    /** Returns the whole box. */
    static Slab of(List<Interval> box) {
        return new Slab(box, List.of(), Interval.ENTIRE);
    }

    boolean isWhole() {
        return values.equals(Interval.ENTIRE);
    }

    /** Returns the slab as a part. */
    Part part() {
        Part whole = Boxes.part(box);
        return isWhole() ? whole : new Part(whole.values(), List.of(cut(whole)));
    }

    /** Returns parts whose union is the points of a set that lie in the slab. */
    List<Part> within(Hpz set) {
        return set.parts().stream()
                .map(this::within)
                .filter(part ->
                        part.values().stream().noneMatch(row -> row.range().isEmpty()))
                .toList();
    }

    private Part within(Part given) {
        // An error would take one value in a coordinate and another in the constraints on that coordinate.
        Part part = new Part(Polynomial.errorsAsGenerators(given.values(), row -> 0), given.constraints());
        List<Constraint> constraints = new ArrayList<>(part.constraints());
        List<Polynomial> rows = new ArrayList<>();
        for (int i = 0; i < box.size(); i++) {
            Polynomial row = part.values().get(i);
            rows.add(row.within(box.get(i)));
            if (!box.get(i).contains(row.range())) {
                constraints.add(new Constraint(row, box.get(i)));
            }
        }
        if (!isWhole()) {
            constraints.add(cut(part));
        }
        return new Part(rows, constraints);
    }

    private Constraint cut(Part part) {
        return new Constraint(Polynomial.affine(Interval.ZERO, direction, part.values()), values);
    }
}
