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
record BoxCover(List<CoverBox> boxes, boolean exact) {
    /** The one point without coordinates. */
    static final BoxCover NOTHING = new BoxCover(List.of(CoverBox.between(List.of(), List.of())), true);

    private static final int MOST_BOXES = 4096;

    /** Encloses the ends of a side. */
    private record Side(Interval low, Interval high) {}

    /** Covers a set without some of its coordinates. */
    static BoxCover of(Domain domain, int... ignored) {
        BitSet skipped = new BitSet();
        Arrays.stream(ignored).forEach(skipped::set);
        List<List<Side>> boxes = domain.complete() ? written(domain.form(), skipped, 0) : null;
        if (boxes != null) {
            return new BoxCover(boxes.stream().map(box -> without(box, skipped)).toList(), true);
        }
        List<Interval> hull =
                BoundingBox.crude(domain.set().dimension(), domain.set().parts());
        List<Side> sides = hull.stream().map(side -> new Side(side, side)).toList();
        return new BoxCover(
                hull.stream().anyMatch(Interval::isEmpty) ? List.of() : List.of(without(sides, skipped)), false);
    }

    private static CoverBox without(List<Side> box, BitSet skipped) {
        List<Side> kept = IntStream.range(0, box.size())
                .filter(i -> !skipped.get(i))
                .mapToObj(box::get)
                .toList();
        return CoverBox.between(
                kept.stream().map(Side::low).toList(),
                kept.stream().map(Side::high).toList());
    }

    private static @Nullable List<List<Side>> written(SetForm form, BitSet skipped, int first) {
        if (form instanceof SetForm.Box box) {
            List<Side> sides = new ArrayList<>();
            for (int i = 0; i < box.dimension(); i++) {
                Scalar low = ProgramBuilder.constant(box.lower().get(i));
                Scalar high = ProgramBuilder.constant(box.upper().get(i));
                if (low == null || high == null) {
                    return null;
                }
                sides.add(
                        skipped.get(first + i)
                                ? new Side(Interval.ZERO, Interval.ZERO)
                                : new Side(low.enclosure(), high.enclosure()));
            }
            return List.of(sides);
        }
        if (!(form instanceof SetForm.Combination joined)
                || (joined.operation() != SetForm.Operation.PRODUCT && joined.operation() != SetForm.Operation.UNION)) {
            return null;
        }
        boolean product = joined.operation() == SetForm.Operation.PRODUCT;
        List<List<Side>> boxes = product ? List.of(List.of()) : List.of();
        int at = first;
        for (SetForm operand : joined.operands()) {
            List<List<Side>> own = written(operand, skipped, at);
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
        return boxes.stream().map(part -> part.box).reduce(FlatBox::hull).orElseThrow();
    }
}
