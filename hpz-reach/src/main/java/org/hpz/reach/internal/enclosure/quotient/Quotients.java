package org.hpz.reach.internal.enclosure.quotient;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.IntFunction;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.jspecify.annotations.Nullable;

/** Improves the rows of a program's quotients. It studies each when it is first enclosed poorly. Threads may share it. */
public final class Quotients {
    /** An error below this share of the width leaves nothing worth the study. */
    private static final double SHARP = 1e-3;

    /** What the form of one quotient shows. It does not refer to the program, which may thus be forgotten. */
    private record Study(
            Cancellation cancellation,
            @Nullable Mediant mediant,
            @Nullable RemovablePole pole) {}

    private final Arithmetic<Polynomial> arithmetic;
    private final Map<Node, Study> studies = Collections.synchronizedMap(new WeakHashMap<>());

    public Quotients(Arithmetic<Polynomial> arithmetic) {
        this.arithmetic = arithmetic;
    }

    /** Returns the row of a slot that has just been evaluated, or a better one. */
    public Polynomial sharpen(Program program, int slot, List<Polynomial> values) {
        Polynomial row = values.get(slot);
        Node node = program.node(slot);
        if (!isQuotient(program, node, row)
                || row.range().isEmpty()
                || (row.range().isBounded()
                        && row.error()
                                <= SHARP * row.range().width()
                                        + Math.ulp(row.range().magnitude()))) {
            return row;
        }
        Study study = studies.get(node);
        if (study == null) {
            study = new Study(
                    new Cancellation(program, slot), Mediant.of(program, slot), RemovablePole.of(program, slot));
            studies.put(node, study);
        }
        // An operand has no row if it was not needed, as on the other side of a decided kink.
        IntFunction<Interval> ranges = read ->
                values.get(read) == null ? Interval.ENTIRE : values.get(read).range();
        Interval range = study.cancellation.narrow(row.range(), ranges);
        range = study.mediant == null ? range : range.intersect(study.mediant.range(ranges));
        Polynomial expanded = study.pole == null ? null : study.pole.enclose(arithmetic, values);
        if (expanded == null) {
            return row.within(range);
        }
        return (expanded.error() < row.error() ? expanded : row).within(range.intersect(expanded.range()));
    }

    /** A product counts too, since {@code v/w*sin(w)} is bounded although its first factor is not. */
    private static boolean isQuotient(Program program, Node node, Polynomial row) {
        return node.op() == Node.Op.DIVIDE
                || (node.op() == Node.Op.MULTIPLY
                        && (program.node(node.operand(0)).op() == Node.Op.DIVIDE
                                || program.node(node.operand(1)).op() == Node.Op.DIVIDE
                                || !row.range().isBounded()));
    }
}
