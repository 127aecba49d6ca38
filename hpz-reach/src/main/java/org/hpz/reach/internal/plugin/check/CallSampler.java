package org.hpz.reach.internal.plugin.check;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.hpz.core.Hpz;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.time.Overtime;

/**
 * Chooses which calls of one method are checked: all at first, and then ever fewer, so that the checks grow only with the
 * logarithm of the work. The choice and the points depend on nothing but the sizes of the calls so far.
 */
final class CallSampler {
    /** Every call is checked until the calls have had so many coefficients, which exact arithmetic reads in a second. */
    private static final long ALLOWANCE = 50_000;

    /** What the least check is worth, in coefficients. */
    private static final long OVERHEAD = 50;

    /** A larger check would hold a run up for many seconds. */
    private static final long LARGEST = 4 * ALLOWANCE;

    private final AtomicLong total = new AtomicLong();

    /** Takes a call whose check reads so many coefficients, and returns the source of its points if it is to be checked. */
    Optional<Random> next(long size) {
        if (size > LARGEST || Overtime.isOver()) {
            return Optional.empty();
        }
        long before = total.getAndAdd(size + OVERHEAD);
        SplittableRandom draws = new SplittableRandom(before);
        return draws.nextLong(before + 1) < ALLOWANCE ? Optional.of(new Random(draws.nextLong())) : Optional.empty();
    }

    static long size(List<Polynomial> rows) {
        long size = 0;
        for (Polynomial row : rows) {
            size += row.basis().size();
        }
        return size;
    }

    /** Returns the size of the largest part. A point lies near few parts, and their ranges rule out the others. */
    static long size(Hpz set) {
        long size = 0;
        for (Part part : set.parts()) {
            size = Math.max(size, size(part.rows()));
        }
        return size;
    }

    /** Returns all the parts if they are few, and else so many of them. */
    static List<Part> some(List<Part> parts, int count, Random random) {
        return parts.size() <= count
                ? parts
                : random.ints(count, 0, parts.size()).mapToObj(parts::get).toList();
    }
}
