package org.hpz.reach.internal.post.cells;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.hpz.core.Interval;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.jspecify.annotations.Nullable;

/** The values of a program's slots on a box, and which of them may be undefined somewhere in it. */
public final class BoxReading {
    private final Program program;
    private final List<Interval> values;
    private final BitSet doubtful = new BitSet(0);

    /** Takes whether the program has any operation that is not defined everywhere. */
    private BoxReading(Slice slice, boolean partial, List<Interval> variables) {
        this.program = slice.program();
        this.values = slice.evaluateSlots(Arithmetic.intervals(), variables);
        if (partial) {
            for (int slot : slice.slots()) {
                doubtful.set(slot, slot >= program.inputs() && mayFail(program.node(slot)));
            }
        }
    }

    /** Returns what reads a program on any box of its variables. Threads may share it. */
    public static Function<List<Interval>, BoxReading> reader(Program program) {
        Slice whole = program.whole();
        boolean partial = program.nodes().stream().anyMatch(node -> node.domainSlot() >= 0);
        return variables -> new BoxReading(whole, partial, variables);
    }

    private boolean mayFail(Node node) {
        if (node.op() == Node.Op.IF) {
            Test.Truth truth = truth(node.test());
            return !isDefined(node.test())
                    || (truth != Test.Truth.FALSE && doubtful.get(node.operand(0)))
                    || (truth != Test.Truth.TRUE && doubtful.get(node.operand(1)));
        }
        for (int i = 0; i < node.arity(); i++) {
            if (doubtful.get(node.operand(i))) {
                return true;
            }
        }
        return node.domainSlot() >= 0 && !node.isDefinedOn(values);
    }

    public Test.Truth truth(Test test) {
        return test.decide(slot -> doubtful.get(slot) ? Test.ANY_SIGN : Test.signsOf(values.get(slot)));
    }

    /** Returns true only if the test, read from the left, is defined on the whole box. */
    public boolean isDefined(Test test) {
        if (doubtful.isEmpty()) {
            return true;
        }
        if (test instanceof Test.Sign sign) {
            return !doubtful.get(sign.slot());
        }
        Test.Junction junction = (Test.Junction) test;
        for (Test operand : junction.operands()) {
            if (!isDefined(operand)) {
                return false;
            }
            if (truth(operand) == (junction.all() ? Test.Truth.FALSE : Test.Truth.TRUE)) {
                break;
            }
        }
        return true;
    }

    /** Returns the box of some slots, or null if one may be undefined. */
    @Nullable
    List<Interval> box(int[] slots) {
        List<Interval> box = new ArrayList<>(slots.length);
        for (int slot : slots) {
            if (doubtful.get(slot) || values.get(slot).isEmpty()) {
                return null;
            }
            box.add(values.get(slot));
        }
        return box;
    }
}
