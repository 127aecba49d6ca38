package org.hpz.reach.internal.model;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.program.Assumptions;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Test;

/** What follows from an assumption alone, by the bounds that it sets on single variables and on its own sides. */
public final class Implication {
    private Implication() {}

    /** Returns true only if both are defined everywhere, and no values of the variables meet both. */
    public static boolean excludes(Condition assumption, Condition other, int variables) {
        ProgramBuilder builder = new ProgramBuilder(variables);
        Test assumed = builder.add(assumption);
        Test test = builder.add(other);
        Program program = builder.build();
        Assumptions known = learn(assumed, program, Assumptions.NONE);
        List<Interval> ranges = program.slice(
                        known, IntStream.range(0, program.size()).toArray())
                .evaluateSlots(Arithmetic.intervals(), Collections.nCopies(variables, Interval.ENTIRE));
        return program.nodes().stream().allMatch(node -> node.domainSlot() < 0)
                && test.decide(slot -> known.signs(slot) & Test.signsOf(ranges.get(slot))) == Test.Truth.FALSE;
    }

    /** Returns a range for each variable that holds it wherever the assumption does. */
    static List<Interval> ranges(Condition assumption, int variables) {
        ProgramBuilder builder = new ProgramBuilder(variables);
        Test assumed = builder.add(assumption);
        Assumptions known = learn(assumed, builder.build(), Assumptions.NONE);
        return IntStream.range(0, variables).mapToObj(known::range).toList();
    }

    private static Assumptions learn(Test holding, Program program, Assumptions before) {
        if (holding instanceof Test.Junction junction) {
            Assumptions known = before;
            for (Test operand : junction.all() ? junction.operands() : List.<Test>of()) {
                known = learn(operand, program, known);
            }
            return known;
        }
        Test.Sign sign = (Test.Sign) holding;
        return narrow(sign.slot(), program, before.withSigns(sign.slot(), sign.signs()));
    }

    /** Passes the range of a slot on to its only operand. */
    private static Assumptions narrow(int slot, Program program, Assumptions known) {
        Node node = program.node(slot);
        Interval range = known.range(slot);
        if (node.op() == Node.Op.ABS) {
            range = range.intersect(Interval.NON_NEGATIVE);
            range = range.hull(range.negate());
        } else if (node.op() == Node.Op.AFFINE
                && node.arity() == 1
                && !node.weights().get(0).enclosure().contains(0)) {
            range = range.minus(node.offset().enclosure())
                    .dividedBy(node.weights().get(0).enclosure());
        } else {
            return known;
        }
        return narrow(node.operand(0), program, known.withRange(node.operand(0), range));
    }
}
