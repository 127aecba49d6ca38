package org.hpz.reach.internal.step;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.Slice;

/** What has to be looked into before a slot of a program is evaluated: its switches and its partial functions. */
public final class Duties {
    private final Program program;
    private final Slice everything;
    private final Map<Integer, int[]> bySlot = new ConcurrentHashMap<>();

    public Duties(Program program) {
        this.program = program;
        int[] all = new int[program.size()];
        for (int slot = 0; slot < all.length; slot++) {
            all[slot] = slot;
        }
        this.everything = program.slice(all);
    }

    Program program() {
        return program;
    }

    /** Returns the function whose results are all slots. */
    Slice everything() {
        return everything;
    }

    int[] of(int slot) {
        int[] duties = bySlot.get(slot);
        if (duties == null) {
            duties = ofAll(new int[] {slot});
            bySlot.put(slot, duties);
        }
        return duties;
    }

    /** Returns them in the order of evaluation. Those inside an {@code if} are left out, as they may not be met. */
    int[] ofAll(int[] slots) {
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
