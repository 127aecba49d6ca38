package org.hpz.core.internal.audit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.List;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.VectorFunction;
import org.junit.jupiter.api.Test;

class PointImageTest {
    private static final Expr X = Expr.variable(0, "x");
    private static final Expr SHIFTED = X.minus(Expr.number(new BigDecimal("0.1")));

    private static int sides(Expr result, String point) {
        return PointImage.of(VectorFunction.of(1, List.of(result)), List.of(new BigDecimal(point)))
                .size();
    }

    @Test
    void givesNoImageWhereRoundingHidesThatAPointIsOutsideTheDomain() {
        for (Expr partial : List.of(SHIFTED.apply(Elementary.SQRT), SHIFTED.power(Expr.number(1.5)))) {
            assertEquals(0, sides(partial, "0.0999999999999999999999"));
            assertEquals(1, sides(partial, "0.2"));
        }
        Expr bounded = X.dividedBy(SHIFTED).apply(Elementary.ATAN);
        assertEquals(0, sides(bounded, "0.1"));
        assertEquals(1, sides(bounded, "0.2"));
    }
}
