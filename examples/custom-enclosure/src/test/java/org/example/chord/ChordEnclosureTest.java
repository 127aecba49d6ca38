package org.example.chord;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.contract.EnclosureContract;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.Options;
import org.junit.jupiter.api.Test;

/** The contract checks soundness; this adds what the plug-in is good at. */
class ChordEnclosureTest extends EnclosureContract {
    @Override
    protected Enclosure enclosure() {
        return new ChordProvider().create(Options.NONE);
    }

    @Test
    void followsTheSquareRootDownToZero() {
        Expr x = Expr.variable(0, "x");
        VectorFunction map =
                VectorFunction.of(1, List.of(x.apply(Elementary.SQRT).minus(x)));
        List<Polynomial> unit =
                Hpz.box(List.of(Interval.of(0, 1))).parts().get(0).values();

        // The truth is [0, 0.25]; interval arithmetic gives [-1, 1].
        Interval range = enclosure().enclose(unit, map).get(0).range();
        assertTrue(Interval.of(-0.13, 0.36).contains(range), range::toString);
    }
}
