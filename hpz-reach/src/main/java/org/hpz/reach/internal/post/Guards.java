package org.hpz.reach.internal.post;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.post.branch.Branch;
import org.hpz.reach.internal.post.branch.Switches;
import org.jspecify.annotations.Nullable;

/**
 * The guards of a model's modes. A mode often does just what {@code otherwise} does, as when it sets a flag that is
 * already set. The two are then taken together, which saves a fork that would change nothing.
 */
final class Guards {
    private final Transition transition;
    private final Switches switches;

    /** The mode whose guard is the opposite of all others, or -1 if there is none or a guard may be undefined. */
    private final int otherwise;

    /** For each mode, the pairs of slots in which it differs from that one; null if one of them is not plain. */
    private final List<int @Nullable []> differences = new ArrayList<>();

    private final Test noMode;

    Guards(Transition transition, Switches switches) {
        this.transition = transition;
        this.switches = switches;
        int found = transition.otherwise();
        this.otherwise = found >= 0 && isTotal(transition.guard(found)) ? found : -1;
        this.noMode = otherwise >= 0 ? new Test.Junction(false, List.of()) : transition.noMode();
        for (int mode = 0; mode < transition.modeCount(); mode++) {
            differences.add(otherwise < 0 || mode == otherwise ? null : differences(mode));
        }
    }

    private Test noneExcept(BitSet ignored) {
        List<Test> refusals = new ArrayList<>();
        for (int mode = ignored.nextClearBit(0); mode < transition.modeCount(); mode = ignored.nextClearBit(mode + 1)) {
            refusals.add(transition.guard(mode).negate());
        }
        return refusals.size() == 1 ? refusals.get(0) : new Test.Junction(true, refusals);
    }

    private boolean isTotal(Test test) {
        BitSet read = new BitSet();
        test.forEachSlot(read::set);
        for (int slot = read.nextSetBit(0); slot >= 0; slot = read.nextSetBit(slot + 1)) {
            for (int met : switches.of(slot)) {
                Node node = transition.program().node(met);
                if (node.domainSlot() >= 0 || node.op() == Node.Op.IF) {
                    return false;
                }
            }
        }
        return true;
    }

    private int @Nullable [] differences(int mode) {
        int[] own = transition.next(mode);
        int[] usual = transition.next(otherwise);
        int[] pairs = new int[2 * own.length];
        int count = 0;
        for (int i = 0; i < own.length; i++) {
            if (own[i] != usual[i]) {
                if (!isPlain(own[i]) || !isPlain(usual[i])) {
                    return null;
                }
                pairs[count++] = own[i];
                pairs[count++] = usual[i];
            }
        }
        return Arrays.copyOf(pairs, count);
    }

    /** Returns whether a slot is a variable or a constant. */
    private boolean isPlain(int slot) {
        return transition.program().node(slot).arity() == 0;
    }

    /** Returns the test that holds where no mode does. */
    Test noMode() {
        return noMode;
    }

    /** Returns the modes that lead to the same states as {@code otherwise} on a whole branch. */
    BitSet twins(Branch branch) {
        BitSet twins = new BitSet();
        for (int mode = 0; mode < differences.size(); mode++) {
            int[] pairs = differences.get(mode);
            boolean same = pairs != null;
            for (int i = 0; pairs != null && same && i < pairs.length; i += 2) {
                same = branch.areSameNumber(pairs[i], pairs[i + 1]);
            }
            twins.set(mode, same);
        }
        return twins;
    }

    /** Returns whether a mode stands for the twins as well. */
    boolean standsFor(int mode, BitSet twins) {
        return mode == otherwise && !twins.isEmpty();
    }

    /** Returns where {@code otherwise} or one of its twins may be taken. The twins' guards are read last, if at all. */
    Test joint(BitSet twins) {
        BitSet group = (BitSet) twins.clone();
        group.set(otherwise);
        List<Test> ways = new ArrayList<>(List.of(noneExcept(group)));
        for (int mode = twins.nextSetBit(0); mode >= 0; mode = twins.nextSetBit(mode + 1)) {
            ways.add(transition.guard(mode));
        }
        return new Test.Junction(false, ways);
    }
}
