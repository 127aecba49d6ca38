package org.hpz.reach.internal.post.branch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hpz.core.Interval;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.Slice;
import org.hpz.reach.internal.model.Lattice;

/** What has to be looked into before a slot of a program is evaluated: its switches and its partial functions. */
public final class Switches {
    private final Program program;
    private final Slice everything;
    private final long[] denominators;
    private final Map<Integer, int[]> bySlot = new ConcurrentHashMap<>();

    /** Takes the denominators of the program's variables, in the sense of {@link Lattice}. */
    public Switches(Program program, long[] variables) {
        this.program = Lattice.sharpened(program, variables);
        this.denominators = Lattice.ofSlots(program, variables);
        this.everything = this.program.whole();
    }

    public Program program() {
        return program;
    }

    /** Returns the signs that a slot can have within a range. */
    int signs(int slot, Interval range) {
        return Lattice.signs(denominators[slot], range);
    }

    /** Returns the function whose results are all slots. */
    Slice everything() {
        return everything;
    }

    public int[] of(int slot) {
        int[] found = bySlot.get(slot);
        if (found == null) {
            found = ofAll(new int[] {slot});
            bySlot.put(slot, found);
        }
        return found;
    }

    /** Returns them in the order of evaluation. Those inside an {@code if} are left out, as they may not be met. */
    public int[] ofAll(int[] slots) {
        BitSet needed = new BitSet();
        for (int slot : slots) {
            needed.set(slot);
        }
        int[] found = new int[needed.length()];
        int first = found.length;
        for (int slot = needed.length() - 1; slot >= 0; slot = needed.previousSetBit(slot - 1)) {
            Node node = program.node(slot);
            if (node.op() == Node.Op.CALL && node.number() > 0) {
                needed.set(slot - node.number());
                continue;
            }
            if (node.op() == Node.Op.IF
                    || node.op() == Node.Op.CALL
                    || node.kinkSlot() >= 0
                    || node.domainSlot() >= 0) {
                found[--first] = slot;
            }
            for (int i = 0; i < node.arity() && node.op() != Node.Op.IF; i++) {
                needed.set(node.operand(i));
            }
        }
        return Arrays.copyOfRange(found, first, found.length);
    }
}
