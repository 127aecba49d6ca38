package org.hpz.core.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.BiFunction;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.internal.text.Parser;
import org.hpz.core.internal.text.Scope;
import org.junit.jupiter.api.Test;

/** Chains far longer than a small stack has frames. */
class LongChainTest {
    private static final int LINKS = 10_000;
    private static final Expr X = Expr.variable(0, "x");
    private static final Interval UNIT = Interval.of(0, 1);

    private static <T> T onASmallStack(Callable<T> work) throws Exception {
        FutureTask<T> task = new FutureTask<>(work);
        new Thread(null, task, "small stack", 256 * 1024).start();
        return task.get();
    }

    private static <T> T chain(T first, BiFunction<T, Integer, T> link) {
        T last = first;
        for (int i = 0; i < LINKS; i++) {
            last = link.apply(last, i);
        }
        return last;
    }

    private static Condition above(Expr value, int limit) {
        return Condition.compare(value, Condition.Kind.GREATER, Expr.number(limit));
    }

    private static Interval range(Expr expr) throws Exception {
        return onASmallStack(() -> {
            assertTrue(expr.toString().length() < 300);
            return VectorFunction.of(1, List.of(expr)).range(List.of(UNIT)).get(0);
        });
    }

    @Test
    void nestedIfs() throws Exception {
        assertEquals(UNIT, range(chain(X, (last, i) -> Expr.choose(above(last, i + 2), Expr.number(7), last))));
    }

    @Test
    void definitionsThatEachUseTheLast() throws Exception {
        Expr last = onASmallStack(() -> {
            Scope scope = new Scope().withVariables(List.of("x"));
            return chain(X, (earlier, i) -> {
                scope.define("d", earlier);
                return Parser.expression("if(d > 2, 7, clamp(d, -1, 2)^2)", scope);
            });
        });
        assertEquals(UNIT, range(last));
    }

    @Test
    void equalChainsOfInexactConstants() throws Exception {
        Expr first = chain(Expr.PI, (last, i) -> last.apply(Elementary.COS));
        Expr second = chain(Expr.PI, (last, i) -> last.apply(Elementary.COS));
        Interval range = range(X.plus(first).abs().max(X.plus(second).abs()));
        assertEquals(0.7390851332151607, range.lower(), 1e-12);
    }

    @Test
    void conditionsThatAreJoinedOneAtATime() throws Exception {
        Condition any = chain(above(X, 2), (last, i) -> Condition.any(List.of(last, above(X, i + 3))));
        Condition all = chain(Condition.TRUE, (last, i) -> Condition.all(List.of(above(X, -i - 1), last)));
        assertEquals(UNIT, range(Expr.choose(any, Expr.number(7), X)));
        assertEquals(UNIT, range(Expr.choose(all.negate(), Expr.number(7), X)));
    }

    @Test
    void theImageOfASet() throws Exception {
        Expr last = chain(X, (earlier, i) -> Expr.choose(above(earlier, i + 2), Expr.number(7), earlier));
        Hpz image = onASmallStack(() -> Hpz.box(UNIT).image(VectorFunction.of(1, List.of(last))));
        assertEquals(UNIT, image.parts().get(0).values().get(0).range());
    }
}
