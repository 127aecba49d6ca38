package org.hpz.reach.internal.model;

import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.ProgramBuilder;
import org.jspecify.annotations.Nullable;

/** Sets that are written as boxes, or as unions and products of them. */
public final class WrittenBoxes {
    private static final int MAX_BOXES = 4096;

    private WrittenBoxes() {}

    /** Returns the boxes whose union is the set, or null if it has another form or needs thousands. */
    public static @Nullable List<SetForm.Box> of(SetForm form) {
        if (form instanceof SetForm.Box box) {
            return List.of(box);
        }
        if (!(form instanceof SetForm.Combination all)) {
            return null;
        }
        boolean union = all.operation() == SetForm.Operation.UNION;
        if (!union && all.operation() != SetForm.Operation.PRODUCT) {
            return null;
        }
        List<SetForm.Box> boxes = union ? List.of() : List.of(new SetForm.Box(List.of(), List.of()));
        for (SetForm operand : all.operands()) {
            List<SetForm.Box> own = of(operand);
            if (own == null || (union ? boxes.size() + own.size() : boxes.size() * own.size()) > MAX_BOXES) {
                return null;
            }
            boxes = union ? ModelVariants.joined(boxes, own) : products(boxes, own);
        }
        return boxes;
    }

    private static List<SetForm.Box> products(List<SetForm.Box> firsts, List<SetForm.Box> seconds) {
        return firsts.stream()
                .flatMap(first -> seconds.stream()
                        .map(second -> new SetForm.Box(
                                ModelVariants.joined(first.lower(), second.lower()),
                                ModelVariants.joined(first.upper(), second.upper()))))
                .toList();
    }

    /** Encloses a constant. */
    public static Interval value(Expr constant) {
        Scalar value = ProgramBuilder.constant(constant);
        return value == null ? Interval.ENTIRE : value.enclosure();
    }

    /** Encloses a box. */
    public static List<Interval> outer(SetForm.Box box) {
        return IntStream.range(0, box.dimension())
                .mapToObj(i -> value(box.lower().get(i)).hull(value(box.upper().get(i))))
                .toList();
    }
}
