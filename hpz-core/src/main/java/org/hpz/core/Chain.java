package org.hpz.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hpz.core.internal.algebra.Combinations;
import org.jspecify.annotations.Nullable;

/**
 * Unions, or sums with single parts, that are put off until the parts are needed. A loop that adds one set at a time
 * then costs as much as one operation on all of them, instead of copying the result so far in every pass.
 */
final class Chain {
    private final boolean sum;
    private final List<Part> last;
    private final @Nullable Chain earlier;
    private final int partCount;
    private volatile @Nullable List<Part> result;

    private Chain(boolean sum, List<Part> last, @Nullable Chain earlier, int partCount) {
        this.sum = sum;
        this.last = last;
        this.earlier = earlier;
        this.partCount = partCount;
    }

    static Chain start(boolean sum, List<Part> first) {
        return new Chain(sum, first, null, first.size());
    }

    /** Returns whether another operand may join. One that is evaluated is let go, so that its links can be freed. */
    boolean canContinue(boolean withSum) {
        return sum == withSum && result == null;
    }

    Chain then(List<Part> operand) {
        return new Chain(sum, operand, this, sum ? partCount : partCount + operand.size());
    }

    int partCount() {
        return partCount;
    }

    /** Returns the result. It makes no factors, so threads that race here get equal ones. */
    List<Part> parts() {
        List<Part> parts = result;
        if (parts == null) {
            List<List<Part>> operands = new ArrayList<>();
            for (Chain link = this; link != null; link = link.earlier) {
                operands.add(link.last);
            }
            Collections.reverse(operands);
            parts = sum
                    ? List.copyOf(Combinations.sum(operands))
                    : operands.stream().flatMap(List::stream).toList();
            result = parts;
        }
        return parts;
    }
}
