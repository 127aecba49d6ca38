package org.hpz.core.spi;

import org.hpz.core.Polynomial;

/**
 * One part that a solver has {@linkplain EmptinessSolver#prepare prepared} for many questions, so that it can keep what it
 * has worked out between them. One thread at a time uses an instance, and only until its solver is closed.
 *
 * <p>A budget of one node asks for what can be said at once. The adaptive engine asks millions of such questions, and
 * splits the set itself where the answers are too weak.
 */
public interface PreparedPart {
    /** Decides emptiness, as {@link EmptinessSolver#check} does. */
    Emptiness check(Budget budget);

    /**
     * Bounds a row from above, over the factors that meet the part's constraints. For a lower bound, negate the row. The
     * bound holds however early the work ends.
     *
     * @param row a row in the part's factors, and perhaps in further ones that no constraint holds
     * @param goal a bound that is good enough, or minus infinity
     * @param tolerance how far above the true maximum is good enough, too; it may be infinite
     */
    SupportBound maximize(Polynomial row, double goal, double tolerance, Budget budget);
}
