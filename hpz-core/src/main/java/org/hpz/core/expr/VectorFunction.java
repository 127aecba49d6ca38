package org.hpz.core.expr;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.internal.program.ProgramBuilder;

/** A map from vectors to vectors, compiled from expressions. Only this library implements it. */
public interface VectorFunction {
    /** Compiles one expression for each result, in variables numbered below {@code inputs}. */
    static VectorFunction of(int inputs, List<Expr> results) {
        ProgramBuilder builder = new ProgramBuilder(inputs);
        int[] slots = builder.addAll(results);
        return builder.build().slice(slots);
    }

    /** Returns the number of arguments. */
    int inputs();

    /** Returns the number of results. */
    int outputs();

    /** Returns whether every result is a polynomial in the arguments. */
    boolean isPolynomial();

    /** Encloses the results, where they are defined, in the given arithmetic. */
    <T> List<T> evaluate(Arithmetic<T> arithmetic, List<T> arguments);

    /** Encloses the results on a box, where they are defined, in interval arithmetic. */
    default List<Interval> range(List<Interval> box) {
        return evaluate(Arithmetic.intervals(), box);
    }
}
