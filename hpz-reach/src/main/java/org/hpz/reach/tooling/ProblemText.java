package org.hpz.reach.tooling;

import java.util.Collections;
import java.util.List;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.reach.internal.format.problem.MpsWriter;
import org.hpz.reach.internal.format.problem.PipWriter;
import org.hpz.reach.internal.format.problem.SetProgram;
import org.hpz.reach.internal.sets.WrittenNumbers;

/** A question about a set, as a file for another solver. */
public final class ProblemText {
    private ProblemText() {}

    /**
     * Returns the text, as MPS or else as PIP.
     *
     * @param point where the coordinates are held, or empty
     * @param direction what is maximized, or empty
     */
    public static String of(Hpz set, List<Expr> point, List<Expr> direction, boolean mps) {
        SetProgram program = new SetProgram(
                set,
                entries("point", point, set.dimension(), Interval.ENTIRE),
                entries("direction", direction, set.dimension(), Interval.ZERO).stream()
                        .map(Interval::midpoint)
                        .toList());
        return mps ? MpsWriter.text(program) : PipWriter.text(program);
    }

    private static List<Interval> entries(String what, List<Expr> given, int dimension, Interval otherwise) {
        if (given.isEmpty()) {
            return Collections.nCopies(dimension, otherwise);
        }
        if (given.size() != dimension) {
            throw new InputException("the " + what + " has " + Wording.count(given.size(), "entry", "entries")
                    + ", but the set has " + Wording.count(dimension, "dimension", "dimensions"));
        }
        return List.of(WrittenNumbers.vector(given));
    }
}
