package org.hpz.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hpz.core.internal.algebra.Combinations;
import org.jspecify.annotations.Nullable;

/**
 * Unions, or sums with single parts that have no binaries, that are put off until the parts are needed. A loop that adds one set at a time
 * then costs as much as one operation on all of them, instead of copying the result so far in every pass.
 */
final class DeferredParts {
    private final boolean sum;
    private final List<Part> last;
    private final @Nullable DeferredParts earlier;
    private volatile @Nullable List<Part> result;

    private DeferredParts(boolean sum, List<Part> last, @Nullable DeferredParts earlier) {
        this.sum = sum;
        this.last = last;
        this.earlier = earlier;
    }

    static DeferredParts start(boolean sum, List<Part> first) {
        return new DeferredParts(sum, first, null);
    }

    /** Returns whether another operand may join. One that is evaluated is let go, so that its links can be freed. */
    boolean canContinue(boolean withSum) {
        return sum == withSum && result == null;
    }

    DeferredParts then(List<Part> operand) {
        return new DeferredParts(sum, operand, this);
    }

    /** Returns the result. It makes no factors, so threads that race here get equal ones. */
    List<Part> parts() {
        List<Part> parts = result;
        if (parts == null) {
            List<List<Part>> operands = new ArrayList<>();
            for (DeferredParts link = this; link != null; link = link.earlier) {
                operands.add(link.last);
            }
            Collections.reverse(operands);
            parts = sum
                    ? List.copyOf(Combinations.sum(operands, Combinations.Style.LISTED))
                    : operands.stream().flatMap(List::stream).toList();
            result = parts;
        }
        return parts;
    }
}
