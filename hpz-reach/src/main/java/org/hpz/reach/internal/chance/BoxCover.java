package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.reach.internal.model.Domain;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.SetForm;
import org.jspecify.annotations.Nullable;

/**
 * Boxes that cover a set.
 *
 * @param exact whether they hold nothing else, but for rounding
 */
record BoxCover(List<double[]> boxes, boolean exact) {
    /** The one point without coordinates. */
    static final BoxCover NOTHING = new BoxCover(List.of(new double[0]), true);

    private static final int MOST_BOXES = 4096;

    /** Covers a set without some of its coordinates. */
    static BoxCover of(Domain domain, int... ignored) {
        BitSet skipped = new BitSet();
        Arrays.stream(ignored).forEach(skipped::set);
        List<List<Interval>> boxes = domain.complete() ? written(domain.form(), skipped, 0) : null;
        if (boxes != null) {
            return new BoxCover(boxes.stream().map(box -> without(box, skipped)).toList(), true);
        }
        List<Interval> hull =
                BoundingBox.crude(domain.set().dimension(), domain.set().parts());
        return new BoxCover(
                hull.stream().anyMatch(Interval::isEmpty) ? List.of() : List.of(without(hull, skipped)), false);
    }

    private static double[] without(List<Interval> box, BitSet skipped) {
        return FlatBox.of(IntStream.range(0, box.size())
                .filter(i -> !skipped.get(i))
                .mapToObj(box::get)
                .toList());
    }

    private static @Nullable List<List<Interval>> written(SetForm form, BitSet skipped, int first) {
        if (form instanceof SetForm.Box box) {
            List<Interval> sides = new ArrayList<>();
            for (int i = 0; i < box.dimension(); i++) {
                Scalar low = ProgramBuilder.constant(box.lower().get(i));
                Scalar high = ProgramBuilder.constant(box.upper().get(i));
                if (low == null || high == null) {
                    return null;
                }
                sides.add(
                        skipped.get(first + i) ? Interval.ZERO : low.enclosure().hull(high.enclosure()));
            }
            return List.of(sides);
        }
        if (!(form instanceof SetForm.Combination joined)
                || (joined.operation() != SetForm.Operation.PRODUCT && joined.operation() != SetForm.Operation.UNION)) {
            return null;
        }
        boolean product = joined.operation() == SetForm.Operation.PRODUCT;
        List<List<Interval>> boxes = product ? List.of(List.of()) : List.of();
        int at = first;
        for (SetForm operand : joined.operands()) {
            List<List<Interval>> own = written(operand, skipped, at);
            if (own == null || (product && (long) own.size() * boxes.size() > MOST_BOXES)) {
                return null;
            }
            boxes = product
                    ? boxes.stream()
                            .flatMap(left -> own.stream().map(right -> ModelVariants.joined(left, right)))
                            .toList()
                    : ModelVariants.joined(boxes, own).stream().distinct().toList();
            at += product ? operand.dimension() : 0;
        }
        return boxes;
    }

    /** Returns a box around all, of which there must be one. */
    double[] hull() {
        return boxes.stream().reduce(FlatBox::hull).orElseThrow();
    }
}
