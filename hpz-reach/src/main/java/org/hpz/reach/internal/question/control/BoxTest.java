package org.hpz.reach.internal.question.control;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.SetConditions;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.post.cells.BoxReading;
import org.jspecify.annotations.Nullable;

/** Tells whether a box lies inside or outside a set, exactly as that was written. */
final class BoxTest {
    private final Function<List<Interval>, BoxReading> reader;
    private final Test test;

    private BoxTest(Condition condition, int dimension) {
        ProgramBuilder builder = new ProgramBuilder(dimension);
        this.test = builder.add(condition);
        this.reader = BoxReading.reader(builder.build());
    }

    /** Returns null if the set has no {@linkplain SetConditions condition}. */
    static @Nullable BoxTest of(SetForm form) {
        Condition condition = SetConditions.of(
                form,
                IntStream.range(0, form.dimension())
                        .mapToObj(i -> Expr.variable(i, "x" + i))
                        .toList());
        return condition == null ? null : new BoxTest(condition, form.dimension());
    }

    Test.Truth holdsOn(List<Interval> box) {
        BoxReading reading = reader.apply(box);
        return reading.isDefined(test) ? reading.truth(test) : Test.Truth.UNKNOWN;
    }
}
